// Reads a long text from its end for the background's model, on another core.
import { helpWith } from "../engine/model/load";
import type { HelpJob } from "./jobs";
import { packagedModel } from "./packaged-model";
import { serveJob, tell } from "./serve";

serveJob(({ input }: HelpJob) => helpWith(input, packagedModel, (answered) => tell({ answered })));
