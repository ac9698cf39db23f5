import fc from "fast-check";
import { expect, test } from "vitest";
import { restoreOutsideAddresses } from "../../../src/engine/placeholders";
import { createGuard, restoreStream } from "../../../src/node";

const guard = await createGuard({ model: false });

async function collected(chunks) {
  const pieces = [];
  for await (const piece of chunks) pieces.push(piece);
  return pieces;
}

test("values keep their placeholders from call to call, and a plain wrap still starts anew", async () => {
  const seen = [];
  const call = async (text) => (seen.push(text), "[EMAIL_1] and [EMAIL_2]");
  const ask = guard.conversation().wrap(call);
  await ask("ana@fjord.no");
  expect(await ask("bo@fjord.no, ana@fjord.no")).toBe("ana@fjord.no and bo@fjord.no");
  const alone = guard.wrap(call);
  await alone("ana@fjord.no");
  expect(await alone("bo@fjord.no")).toBe("bo@fjord.no and [EMAIL_2]");
  expect(seen).toEqual(["[EMAIL_1]", "[EMAIL_2], [EMAIL_1]", "[EMAIL_1]", "[EMAIL_1]"]);
});

test("what was hidden is found again later, also after saving, and only in that conversation", async () => {
  const first = guard.conversation();
  await first.scan({ text: "Cc: Nora Vik <nv@fjord.no>, the gate code is 5820" });
  const later = guard.conversation(JSON.parse(JSON.stringify(first.save())));
  const text = "Tell Ms Vik that 5820 works";
  expect((await later.scan({ text })).redacted).toBe("Tell Ms [PERSON_1] that [CODE_1] works");
  expect(later.restore("Dear Ms [PERSON_1], you are [PERSON_1].")).toBe("Dear Ms Vik, you are Nora Vik.");
  expect((await guard.conversation().scan({ text })).redacted).toBe(text);
});

test("a saved conversation that is not one is refused with the cause", () => {
  expect(() => guard.conversation([{ placeholder: "[EMAIL_1]" }])).toThrow(/saved conversation.*value/s);
});

const values = new Map([
  ["[EMAIL_1]", "ana@fjord.no"],
  ["[EMAIL_12]", "bo@fjord.no"],
]);

test("a stream is restored as the whole reply is, wherever it is cut", async () => {
  const words = ["[EMAIL_1]", "[EMAIL_12]", "EMAIL_1", "<EMAIL_1>", "\\[email\\_1\\]", "https://e.test/", "[", "2"];
  const piece = fc.constantFrom(...words, " ", " ", "\n", " = ", "so ", "x".repeat(150));
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 14 }), fc.integer({ min: 1, max: 12 }), async (pieces, size) => {
      const reply = pieces.join("");
      const chunks = reply.match(new RegExp(`[^]{1,${size}}`, "g")) ?? [];
      expect((await collected(restoreStream(chunks, values))).join("")).toBe(restoreOutsideAddresses(reply, values));
    }),
    { numRuns: 500, examples: [[["[", "EMAIL_1", "\n", "so "], 1]] },
  );
});

test("a stream holds back only what may become a placeholder, and refuses bytes", async () => {
  expect(await collected(restoreStream(["to [EMA", "IL_1] now", " and then"], values))).toEqual([
    "to ",
    "ana@fjord.no now",
    " and then",
  ]);
  await expect(collected(restoreStream([Buffer.from("a")], values))).rejects.toThrow("must be a string");
});
