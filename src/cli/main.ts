#!/usr/bin/env node
import { run } from "./run";

// A reader such as `head` may close the pipe early. The verdict is then unknown, which is an error but needs no trace.
process.stdout.on("error", () => process.exit(2));
process.exitCode = await run(process.argv.slice(2));
