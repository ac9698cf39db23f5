#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { run } from "./run";

// On a machine with much memory, V8 lets garbage grow to three times what is in use before it collects.
setFlagsFromString("--heap-growing-percent=15");

// A reader such as `head` may close the pipe early. The verdict is then unknown, which is an error but needs no trace.
process.stdout.on("error", () => process.exit(2));
process.exitCode = await run(process.argv.slice(2));
