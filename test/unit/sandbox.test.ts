import { expect, test } from "vitest";
import { runSafely } from "../../src/worker/sandbox";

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
  expect(await runSafely(code)).toMatchObject(run);
});
