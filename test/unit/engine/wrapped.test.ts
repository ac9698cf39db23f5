import { beforeAll, describe, expect, test } from "vitest";
import { createGuard, type Guard } from "../../../src/node";
import { shot } from "../../files/pictures";
import { pdf } from "../../files/samples";
import { checked } from "../files/checked";

let guard: Guard;
beforeAll(async () => {
  guard = await createGuard();
});

const VALUES = [
  ["Please send the deposit to", "GB82 WEST 1234 5698 7654 32", "[IBAN_1]"],
  ["You can reach the office on", "+44 20 7946 0958", "[PHONE_1]"],
  ["You can reach the office on", "(415) 555-0132", "[PHONE_1]"],
  ["Please charge the rest to", "4111 1111 1111 1111", "[CARD_1]"],
  ["I have left the keys with my neighbour", "Ingrid Vasquez", "[PERSON_1]"],
];

describe.each(["\n", "\r\n", "\n> ", " \n> > "])("a value across %j", (lineBreak) => {
  test.each(VALUES)("%s %s", async (lead, value, placeholder) => {
    for (const { index } of value.matchAll(/ |(?<=-)/g)) {
      const text = `${lead} ${value.slice(0, index)}${lineBreak}${value.slice(index).trimStart()} by Friday.`;
      const conversation = guard.conversation();
      const { redacted } = await conversation.scan({ text });
      expect(redacted, text).toBe(`${lead} ${placeholder} by Friday.`);
      expect(conversation.restore(redacted)).toBe(text);
    }
  });
});

test.each([
  ["020 7946 0111\n020 7946 0112", "[PHONE_1]\n[PHONE_2]"],
  ["Phone: +44 20 7946 0958\n12 boxes are due", "Phone: [PHONE_1]\n12 boxes are due"],
  ["Totals\n4111\n1111\n1111\n1111", "Totals\n4111\n1111\n1111\n1111"],
])("lines that are whole stay apart: %j", async (text, redacted) => {
  expect((await guard.scan({ text })).redacted).toBe(redacted);
});

const LINES = [
  "Please send the deposit to GB82 WEST 1234",
  "5698 7654 32 and then ring +44 20",
  "7946 0958 by Friday.",
];

test.each([
  ["a PDF", () => pdf(LINES.join("\n"), { size: 12, lineHeight: 15 })],
  ["a screenshot", () => shot(LINES)],
])("in %s it gets one placeholder, and no part of it is left in the copy", async (_, make) => {
  const { found, copy } = await checked(await make());
  expect(Object.keys(found).sort()).toEqual(["+44 20\n7946 0958", "GB82 WEST 1234\n5698 7654 32"]);
  const { text } = await checked((await copy()).bytes);
  expect(text).not.toMatch(/\d{4}/);
  expect(text.match(/IBAN|PHONE/g)).toEqual(["IBAN", "PHONE"]);
});
