import { serveJobs } from "../../src/worker/offscreen";
import { spawn } from "../../src/worker/spawn";

serveJobs(spawn);
