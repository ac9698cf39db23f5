import { InferenceSession } from "onnxruntime-web/wasm";
import { expect, test, vi } from "vitest";
import { openSession } from "../../../src/engine/model/session";

test("the runs of different networks never overlap, also after one has failed", async () => {
  const steps = [];
  const run = async ({ name }) => {
    steps.push(`start ${name}`);
    await new Promise((resolve) => setTimeout(resolve, 5));
    steps.push(`end ${name}`);
    if (name === "a") throw new Error("failed");
  };
  vi.spyOn(InferenceSession, "create").mockResolvedValue({ run } as never);
  const [text, picture] = await Promise.all([openSession(new Uint8Array()), openSession(new Uint8Array())]);
  await Promise.allSettled([text({ name: "a" } as never), picture({ name: "b" } as never)]);
  expect(steps).toEqual(["start a", "end a", "start b", "end b"]);
});
