import { beforeAll, expect, test } from "vitest";
import { inReply } from "../../../src/engine/replies";
import { CATALOGUE } from "../../../src/engine/rules";
import { parsePolicy } from "../../../src/engine/policy/parse";
import { KINDS_OF_WORK } from "../../../src/engine/policy/work";
import { markingMatches } from "../../../src/engine/rules/custom/marking";
import { workMatches } from "../../../src/engine/rules/work";
import { examine } from "../../../src/engine/scan";

const SHORT = 8000;
const TIMES = 8;
/** Linear work grows 8 times, and quadratic work 64. */
const MOST_GROWTH = 24;
/** Below this, a time says more about the clock and the garbage collector than about the rules. */
const LEAST_MS = 4;

const EVERY_WORK = parsePolicy({ work: KINDS_OF_WORK });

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
  ...["CONFIDENTIAL\n", "PID|a^", "Aa, Bb\n", "A<<", " -u a -p ", "Aa Sok. No: 1 ", '<given value="a">'],
  `-----BEGIN ${"PRIVATE"} KEY-----`,
  `${"A".repeat(64)}\n`,
];

/** Processor time, so that a busy machine does not count. */
async function processorTime(text: string): Promise<number> {
  const before = process.cpuUsage();
  const { matches, decisions } = await examine({ text }, "off");
  markingMatches(text, EVERY_WORK);
  workMatches(text, matches, EVERY_WORK);
  inReply({ text, origin: "reply", conversation: text, source: "Sales rose 12%." }, matches, [], decisions);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** How many times as long a longer run takes. The least of a few tries counts, since noise only ever adds. */
async function growth(piece: string): Promise<number> {
  const timeFor = (length: number) => processorTime(piece.repeat(Math.ceil(length / piece.length)));
  let short = Infinity;
  let long = Infinity;
  for (let tries = 0; tries < 3; tries++) {
    // Other lengths each time, or the rules would remember the text.
    short = Math.min(short, Math.max(LEAST_MS, await timeFor(SHORT + tries * piece.length)));
    long = Math.min(long, await timeFor(TIMES * SHORT + tries * piece.length));
    if (long / short < MOST_GROWTH) break;
  }
  return long / short;
}

// The first texts would pay for compiling the rules.
beforeAll(() => processorTime(CATALOGUE.flatMap(({ examples }) => examples.match).join("\n")));

test.each(PIECES)("a long run of %j takes linear time", async (piece) => {
  expect(await growth(piece)).toBeLessThan(MOST_GROWTH);
});

test.each(CATALOGUE.filter(({ category }) => category !== "safety"))(
  "$id takes linear time on its own example, cut short and repeated",
  async ({ examples }) => {
    expect(await growth(examples.match[0]!.slice(0, -1))).toBeLessThan(MOST_GROWTH);
  },
);
