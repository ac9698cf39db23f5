import { SANDBOX, type Run } from "../jobs";
import { execute } from "./micropython";
import { LONGEST_OUTPUT, runOf } from "./run";

const ERRORS = 2;

/** MicroPython does not evaluate type hints, so the modules that only they need can be empty. */
const programFor = (code: string): string => `
import sys

class Hints:
    TYPE_CHECKING = False
    def __getattr__(self, name): return self
    def __getitem__(self, key): return self
    def __call__(self, *given, **named): return given[-1]

def no_input(prompt=""):
    raise EOFError("input() has nobody to ask here")

sys.modules["typing"] = sys.modules["__future__"] = Hints()
names = {"__name__": "__main__", "input": no_input}
try:
    exec(${JSON.stringify(code)}, names)
except SystemExit:
    pass
except BaseException as error:
    sys.stderr.write("\\0")
    sys.print_exception(error, sys.stderr)
`;

/** The traceback's last line, and where in the code it was raised. */
function errorIn(traceback: string): string {
  const line = [...traceback.matchAll(/"<string>", line (\d+)/g)].at(-1)?.[1];
  const message = traceback.replace(/^Traceback.*\n(?: {2}File.*\n)*/, "").trim();
  return line ? `${message} (line ${line})` : message;
}

export async function runPython(code: string, wasm: BufferSource, onStart?: () => void): Promise<Run> {
  const decoder = new TextDecoder();
  let output = "";
  let traceback: string | undefined;
  onStart?.();
  const deadline = performance.now() + SANDBOX.ms;
  const isLate = (): boolean => performance.now() > deadline;

  function write(stream: number, bytes: Uint8Array): void {
    if (isLate()) throw new Error("It ran for too long.");
    const text = decoder.decode(bytes, { stream: true });
    if (stream === ERRORS && text === "\0") traceback = "";
    else if (traceback !== undefined) traceback = (traceback + text).slice(-LONGEST_OUTPUT);
    else if (output.length <= LONGEST_OUTPUT) output += text;
  }

  try {
    await execute(wasm, programFor(code), write);
  } catch (error) {
    return isLate() ? runOf(output, "time") : runOf(output, "error", String(error));
  }
  if (traceback === undefined) return runOf(output, "done");
  const error = errorIn(traceback);
  if (error.startsWith("MemoryError")) return runOf(output, "memory");
  const missing = /^ImportError: no module named '(.+)'/.exec(error)?.[1];
  return missing ? runOf(output, "module", missing) : runOf(output, "error", error);
}
