import { expect, test } from "vitest";
import { inReply } from "../../../src/engine/replies";
import { CATALOGUE } from "../../../src/engine/rules";
import { examine } from "../../../src/engine/scan";

const LENGTH = 120_000;
/** Processor time, so that a busy machine does not count. Linear work takes a tenth of it, and quadratic far more. */
const BUDGET_MS = 2500;

const PIECES = [
  ...["a", "A", "1", " ", "\n", "-", ".", "_", "@", ":", "=", "%", "+", "(", '"', "\\", "<", "[", ",", "|", "\t", "#"],
  ...[
    "aB",
    "a ",
    "1 ",
    "1.",
    "1-",
    "1111 ",
    "a.",
    "a@",
    "a@a.",
    "a:",
    "1:",
    "a,b\n",
    "ab12",
    "41 ",
    "01",
    "+1 (",
    "A1 ",
  ],
  ...["%41", "%25", "&#65;", "&amp;#", "\\u0041", "QUFB", "eyJ", "eyJaaaaaaaaaaaa.", "://a:", "://a:b@", "sk-", "SG."],
  ...[
    "\u200b",
    "\u200b\u200c",
    "\u0301",
    "a\u0301",
    "\ufe0f",
    "\u{e0041}",
    "a\u{e0041}",
    "\ud83d",
    "аa",
    "４",
    "\ufdfa",
  ],
  ...["<!--", "<!--a-->", "<p hidden>", "<p hidden>a</p>", "<|im_start|>", "[system]", "[EMAIL_1]", "![a](http://a?"],
  ...[
    "password=",
    "password ",
    'password="',
    "token:",
    "key=a",
    "cookie: a=",
    "bearer ",
    "curl ",
    "name: A",
    "address: 1 ",
  ],
  ...["passport ", "passport 1", "ignore ", "ignore all ", "you are ", "send the ", "ignora ", "忽略", "a dot "],
  ...["rm -rf ", "curl a |", "DELETE FROM a ", "[a](http://a.", "http://a.b/?a=", "might ", "12 http://a ", "“"],
  ...[
    '{"a":',
    '["',
    "{a:'",
    "a: b\n",
    "a:\n ",
    "- a: [",
    "a  b\n",
    "a  ",
    "INSERT INTO a VALUES ('",
    "create table a (",
  ],
  ...["Aa Bb <a@", "To: Aa, Bb\nSubject: a\n", "Aa  1:00\n", "a_", "\\u00e9", "Present: Aa Bb, ", "@aa.bb ", "pin "],
  `-----BEGIN ${"PRIVATE"} KEY-----`,
  `${"A".repeat(64)}\n`,
];

async function processorTime(text: string): Promise<number> {
  const before = process.cpuUsage();
  const { matches } = await examine(text, "off");
  inReply({ text, origin: "reply", conversation: text, source: "Sales rose 12%." }, matches, []);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const filled = (piece: string): string => piece.repeat(Math.ceil(LENGTH / piece.length));

test.each(PIECES)("a long run of %j takes linear time", async (piece) => {
  expect(await processorTime(filled(piece))).toBeLessThan(BUDGET_MS);
});

test.each(CATALOGUE.filter(({ category }) => category !== "safety"))(
  "$id takes linear time on its own example, cut short and repeated",
  async ({ examples }) => {
    const example = examples.match[0]!;
    expect(await processorTime(filled(example.slice(0, -1)))).toBeLessThan(BUDGET_MS);
  },
);
