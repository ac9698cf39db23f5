// The host of MicroPython's WASM. Its own loader hands Python the whole JavaScript world, so it is not used. A WASM
// program can reach only what it imports, and here that is a clock, chance, memory and two streams to print to.
import { SANDBOX } from "../jobs";
import { PAGE_BYTES } from "./run";

interface Exports {
  memory: WebAssembly.Memory;
  __indirect_function_table: WebAssembly.Table;
  __wasm_call_ctors(): void;
  emscripten_stack_init(): void;
  emscripten_stack_get_current(): number;
  _emscripten_stack_restore(pointer: number): void;
  setThrew(threw: number, value: number): void;
  malloc(bytes: number): number;
  mp_js_init(stackWords: number, heapBytes: number): void;
  proxy_c_init(): void;
  mp_js_do_exec(source: number, length: number, result: number): void;
}

type Import = (...numbers: number[]) => number | void;

/** In the numbering of WASI. */
const NO_SUCH_FILE = 44;
const STACK_WORDS = 64 * 1024;
const FIRST_HEAP = 4 * 1024 * 1024;
const RESULT_BYTES = 12;

/** Python's exceptions are long jumps of C, which Emscripten makes by throwing through the host. */
const LONG_JUMP = new Error("A long jump left the interpreter.");

/** `write` gets what is printed to stream 1 or 2. It may throw, which ends the run. */
export async function execute(
  wasm: BufferSource,
  source: string,
  write: (stream: number, bytes: Uint8Array) => void,
): Promise<void> {
  function invoke(index = 0, ...numbers: number[]): number | void {
    const stack = python.emscripten_stack_get_current();
    try {
      return (python.__indirect_function_table.get(index) as Import)(...numbers);
    } catch (error) {
      if (error !== LONG_JUMP) throw error;
      python._emscripten_stack_restore(stack);
      python.setThrew(1, 0);
    }
  }

  const given: Record<string, Import> = {
    mp_js_random_u32: () => crypto.getRandomValues(new Uint32Array(1))[0],
    mp_js_ticks_ms: () => performance.now(),
    mp_js_time_ms: () => Date.now(),
    _emscripten_throw_longjmp() {
      throw LONG_JUMP;
    },
    _abort_js() {
      throw new Error("The interpreter stopped.");
    },
    emscripten_resize_heap(bytes = 0) {
      if (bytes >>> 0 > SANDBOX.bytes) return 0;
      python.memory.grow(Math.ceil((bytes - python.memory.buffer.byteLength) / PAGE_BYTES));
      return 1;
    },
    fd_write(stream = 0, pieces = 0, count = 0, written = 0) {
      const view = new DataView(python.memory.buffer);
      let total = 0;
      for (let at = pieces; at < pieces + 8 * count; at += 8) {
        const length = view.getUint32(at + 4, true);
        write(stream, new Uint8Array(view.buffer, view.getUint32(at, true), length));
        total += length;
      }
      view.setUint32(written, total, true);
      return 0;
    },
  };

  /** No file is there, and the calls into JavaScript do nothing. */
  function importFor(name: string): Import {
    if (name.startsWith("invoke_")) return invoke;
    const refusal = name.startsWith("__syscall_") ? -NO_SUCH_FILE : name.startsWith("fd_") ? NO_SUCH_FILE : 0;
    return given[name] ?? (() => refusal);
  }

  const module = await WebAssembly.compile(wasm);
  const imports = Object.fromEntries(WebAssembly.Module.imports(module).map(({ name }) => [name, importFor(name)]));
  const instance = await WebAssembly.instantiate(module, { env: imports, wasi_snapshot_preview1: imports });
  const python = instance.exports as unknown as Exports;
  python.emscripten_stack_init();
  python.__wasm_call_ctors();
  python.mp_js_init(STACK_WORDS, FIRST_HEAP);
  python.proxy_c_init();
  const bytes = new TextEncoder().encode(source);
  const start = python.malloc(bytes.length + RESULT_BYTES);
  new Uint8Array(python.memory.buffer).set(bytes, start + RESULT_BYTES);
  python.mp_js_do_exec(start + RESULT_BYTES, bytes.length, start);
}
