import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runJavaScript } from "../../src/worker/sandbox/javascript";
import { runPython } from "../../src/worker/sandbox/python";

test.each([
  ["console.log([1, 2].map((n) => n * 2), new Set(['a']))", { ending: "done", output: '[2,4] ["a"]\n' }],
  ["Promise.resolve(6 * 7)", { ending: "done", output: "42\n" }],
  [
    "console.log('before'); null.x",
    { ending: "error", output: "before\n", error: expect.stringContaining("TypeError") },
  ],
  ["(function again() { again() })()", { ending: "error", error: expect.stringContaining("stack") }],
  ["const kept = []; for (;;) kept.push(new ArrayBuffer(2 ** 23))", { ending: "memory" }],
  [
    "[typeof fetch, typeof process, typeof require, console.log.constructor('return typeof postMessage')()].join()",
    { output: "undefined,undefined,undefined,undefined\n" },
  ],
])("%s", async (code, run) => {
  expect(await runJavaScript(code)).toMatchObject(run);
});

const python = readFileSync("node_modules/@micropython/micropython-webassembly-pyscript/micropython.wasm");
const failing = (words: string) => ({ ending: "error", error: expect.stringContaining(words) });

test.each([
  ["print('é😀', [n * 2 for n in range(3)], 2 ** 70)", { output: "é😀 [0, 2, 4] 1180591620717411303424\n" }],
  ["from typing import List\ndef one(a: List[int]): return a[0]\nprint(one([3]))", { ending: "done", output: "3\n" }],
  ["if __name__ == '__main__':\n  import sys\n  print('\\\\')\n  sys.exit(1)", { ending: "done", output: "\\\n" }],
  ["print('before')\nNone.x", { output: "before\n", ...failing("has no attribute 'x' (line 2)") }],
  ["def f(:", failing("SyntaxError")],
  ["def again(): again()\nagain()", failing("recursion")],
  ["input()", failing("nobody to ask")],
  ["import pandas as pd", { ending: "module", error: "pandas" }],
  ["kept = []\nwhile True: kept.append(bytearray(2 ** 23))", { ending: "memory" }],
  ["import js\njs.process", failing("has no attribute 'process'")],
  ["open('package.json')", failing("OSError")],
  ["open('written.txt', 'w')", failing("OSError")],
])("Python: %s", async (code, run) => {
  expect(await runPython(code, python)).toMatchObject(run);
});
