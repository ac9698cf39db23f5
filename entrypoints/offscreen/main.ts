import { serveJobs } from "../../src/workshop/offscreen";
import { spawn } from "../../src/workshop/spawn";

serveJobs(spawn);
