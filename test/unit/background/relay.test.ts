import { expect, test } from "vitest";
import { createRelay } from "../../../src/background/checking/relay";
import { profile } from "./storage";

const REPLY = "Plant the beans in May, after the last frost. Water them twice a week, and give them poles to climb.";

test.each([
  ["the whole reply", "two", REPLY, "relayed"],
  ["its Markdown", "two", REPLY.replace("beans", "**beans**").replace(". Water", ".\n\n- Water"), "relayed"],
  ["a part", "two", REPLY.slice(23, 80), "relayed"],
  ["the same site's reply", "one", REPLY, "pasted"],
  ["other text", "two", "Sow the peas in March, before the last frost, and keep the pigeons off them.", "pasted"],
])("%s, pasted on site %s", async (_, site, text, origin) => {
  const relay = createRelay(profile().stores().session);
  await relay.note("one", REPLY);
  expect(await relay.label(site, text, [{ start: 0, end: text.length, origin: "pasted" }])).toMatchObject([{ origin }]);
});

test("a reply is still known after the worker was stopped", async () => {
  const store = profile().stores().session;
  await createRelay(store).note("one", REPLY);
  const pasted = [{ start: 0, end: REPLY.length, origin: "pasted" as const }];
  await expect
    .poll(() => createRelay(store).label("two", REPLY, pasted), { timeout: 10_000 })
    .toMatchObject([{ origin: "relayed" }]);
});
