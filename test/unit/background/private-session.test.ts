import { expect, test, vi } from "vitest";
import { createPrivateSession } from "../../../src/background/storage/private-session";
import { memoryArea } from "./storage";

test.each([
  ["its windows come and go, but one is always open", [[1], [1, 2], [2], [2, 3]], 0],
  ["the last window closes", [[1], []], 1],
  ["the next session is the first to notice", [[1], [2], [2]], 1],
])("what a private session stored is erased only when it ends: %s", async (_, steps, erased) => {
  const memory = memoryArea();
  const erase = vi.fn(async () => undefined);
  // The background may be started anew at every step.
  for (const open of steps) await createPrivateSession(memory, async () => open, erase)();
  expect(erase).toHaveBeenCalledTimes(erased);
});
