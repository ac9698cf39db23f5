import { expect, test } from "vitest";
import { createSentStore, EVERY_CONVERSATION } from "../../../src/background/vault/sent";
import { profile } from "./storage";

const only = (...placeholders: string[]) => ({ lines: [], placeholders });

test("a new chat takes its placeholders to its address, and those of the system prompt join every send", async () => {
  const { lasting } = profile().stores();
  const sent = createSentStore(lasting);
  await sent.add("one", "", only("[A_1]"));
  await sent.add("one", EVERY_CONVERSATION, only("[B_1]"));
  await sent.add("one", "my-private-slug", only(), "");
  expect((await sent.get("one", "my-private-slug")).placeholders.sort()).toEqual(["[A_1]", "[B_1]"]);
  for (const [site, conversation] of [
    ["one", ""],
    ["one", "other"],
    ["two", "my-private-slug"],
  ] as const)
    expect(await sent.get(site, conversation)).toEqual(only());
  expect((await lasting.scopes()).join()).not.toContain("slug");
});

test("a conversation is forgotten once the vault has none of its values", async () => {
  const sent = createSentStore(profile().stores().lasting);
  await sent.add("one", "kept", only("[A_1]", "[A_2]"));
  await sent.add("one", "gone", only("[A_2]"));
  await sent.sweep((_, placeholder) => placeholder === "[A_1]");
  expect([await sent.get("one", "kept"), await sent.get("one", "gone")]).toEqual([only("[A_1]", "[A_2]"), only()]);
});
