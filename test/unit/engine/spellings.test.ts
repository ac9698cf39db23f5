import { expect, test } from "vitest";
import { restore, restoreStream } from "../../../src/node";

const values = new Map([
  ["[PERSON_1]", "Tamsin Okoro"],
  ["[PERSON_2]", "Dr Anna Maria van der Berg"],
  ["[PERSON_3]", "Pryce, Owen"],
  ["[PERSON_4]", "王小明"],
  ["[EMAIL_1]", "t@example.org"],
]);

test.each([
  ["Estimada [PERSONA_1]: [CORREO_ELECTRÓNICO_1]", "Estimada Tamsin Okoro: t@example.org"],
  ["[人物_1]様、［EMAIL_1］", "Tamsin Okoro様、t@example.org"],
  ["to &#91;EMAIL_1&#93; & co", "to t@example.org & co"],
  ["[PERSON_1s] Brief, [PERSON_1'ye]", "Tamsin Okoros Brief, Tamsin Okoro'ye"],
  ["[PERSON_1_LAST], [PERSON_1_FIRST]", "Okoro, Tamsin"],
  ["[PERSON_2's first name] [PERSON_2.last_name]", "Anna van der Berg"],
  ["[PERSON_3 first name] [PERSON_3_SURNAME]", "Owen Pryce"],
  ["[PERSON_4_FIRST] [EMAIL_1_FIRST] [PERSONA_9] [EMAIL]", "[PERSON_4_FIRST] [EMAIL_1_FIRST] [PERSONA_9] [EMAIL]"],
])("%j, whole and letter by letter", async (reply, expected) => {
  expect(restore(reply, values)).toBe(expected);
  let streamed = "";
  for await (const piece of restoreStream([...reply], values)) streamed += piece;
  expect(streamed).toBe(expected);
});
