import { expect, test } from "vitest";
import { keepUnsent, takeUnsent } from "../../../src/background/storage/unsent";
import { profile } from "./storage";

const place = () => ({ memory: profile().stores().session, site: "claude.ai", tabId: 1 });

test("an unsent message is given back once, and only to its own tab and site", async () => {
  const own = place();
  await keepUnsent(own, "hello");
  expect(await takeUnsent({ ...own, tabId: 2 })).toBeNull();
  expect(await takeUnsent({ ...own, site: "poe.com" })).toBeNull();
  expect([await takeUnsent(own), await takeUnsent(own)]).toEqual(["hello", null]);
});

test("one that has waited half an hour is deleted, whichever tab asks", async () => {
  const own = place();
  await keepUnsent(own, "hello", 0);
  expect(await takeUnsent({ ...own, tabId: 2 }, 30 * 60_000)).toBeNull();
  expect(await own.memory.scopes()).toEqual([]);
});
