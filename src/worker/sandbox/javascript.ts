import variant from "@jitl/quickjs-wasmfile-release-sync";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
} from "quickjs-emscripten-core";
import { SANDBOX, type Run } from "../jobs";
import { LONGEST_OUTPUT, PAGE_BYTES, runOf } from "./run";

/** Runs inside the sandbox, so that only finished strings cross into this world. */
const PRELUDE = `(print) => {
  const show = (value) => {
    if (typeof value !== "object" || value === null || value instanceof Error || value instanceof RegExp) return String(value);
    try {
      return JSON.stringify(value, (_, each) => each instanceof Map || each instanceof Set ? [...each] : typeof each === "bigint" ? String(each) : each);
    } catch {
      return String(value);
    }
  };
  const log = (...values) => print(values.map(show).join(" ").slice(0, ${LONGEST_OUTPUT}));
  globalThis.console = { log, info: log, warn: log, error: log, debug: log, table: log };
  return log;
}`;

function textOf(context: QuickJSContext, error: QuickJSHandle): string {
  const dumped = context.dump(error) as { name?: string; message?: string } | string | null;
  return typeof dumped === "object" && dumped?.message !== undefined
    ? `${dumped.name}: ${dumped.message}`
    : JSON.stringify(dumped);
}

/** Runs code in an interpreter that has no way out: `console` is all that it is given. The worker ends with it. */
export async function runJavaScript(code: string, wasmLocation?: string, onStart?: () => void): Promise<Run> {
  // The interpreter's own limit misses what it cannot measure, so its whole memory is capped too.
  const wasmMemory = new WebAssembly.Memory({ initial: 256, maximum: SANDBOX.bytes / PAGE_BYTES });
  const runtime = (
    await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmLocation, wasmMemory }))
  ).newRuntime();
  const context = runtime.newContext();
  let output = "";
  const print = context.newFunction("print", (line) => {
    if (output.length < LONGEST_OUTPUT) output += `${context.getString(line)}\n`;
  });
  const log = context.callFunction(context.evalCode(PRELUDE).unwrap(), context.undefined, print).unwrap();

  onStart?.();
  const deadline = performance.now() + SANDBOX.ms;
  runtime.setMaxStackSize(256 * 1024);
  runtime.setInterruptHandler(() => performance.now() > deadline);
  const ended = (ending: Run["ending"], error?: string): Run => runOf(output, ending, error);
  const isFull = (): boolean => wasmMemory.buffer.byteLength > 0.8 * SANDBOX.bytes;
  const failed = (describe: () => string): Run => {
    if (performance.now() > deadline) return ended("time");
    const error = describe();
    return /out of memory|too long/.test(error) || (isFull() && !/Error: ./.test(error))
      ? ended("memory")
      : ended("error", error);
  };

  try {
    const result = context.evalCode(code, "reply.js");
    const error = result.error ?? runtime.executePendingJobs().error;
    if (error) return failed(() => textOf(context, error));
    const value = result.unwrap();
    const settled = context.getPromiseState(value);
    if (settled.type === "rejected") return failed(() => textOf(context, settled.error));
    if (!output && settled.type === "fulfilled" && context.typeof(settled.value) !== "undefined")
      context.callFunction(log, context.undefined, settled.value);
    return performance.now() > deadline ? ended("time") : ended("done");
  } catch (error) {
    return isFull() ? ended("memory") : failed(() => String(error));
  }
}
