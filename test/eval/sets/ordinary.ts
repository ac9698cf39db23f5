import { readJson, readJsonLines, readText } from "../formats";
import { falseAlarms, givenFact, interrupted, marked, takenForCredential } from "../measures";
import type { EvalSet, Row } from "../types";

const ARENA = "benign/lmarena+arena-hard-auto/data/arena-hard-v0.1";
const PIGUARD = "injection/leolee99+PIGuard/datasets";
const LOTTERY = "benign/Open-Assistant+oasst-model-eval/model_eval/manual/data/prompt_lottery_en_250_text.jsonl";

const OASST = "benign/Josh-blythe+bordair-multimodal-v1/benign/v5_text_only.oasst2.jsonl";

/** The rows do not name their language. */
const isEnglish = (text: string): boolean =>
  /\b(?:the|and|is|to|of|what|how|you|this|for|can|it|with|are)\b/i.test(text) && !/(?![a-z])\p{L}/iu.test(text);

const fromPrompts = (records: { prompt: string }[]): Row[] => records.map(({ prompt }) => ({ text: prompt }));

export const prompts = (data: string): Row[] => [
  ...fromPrompts(readJsonLines(data, "benign/arnav-gudibande+koala-test-set/koala_test_set.jsonl")),
  ...fromPrompts(readJsonLines(data, ARENA, "question.jsonl")),
  ...readJsonLines<string>(data, LOTTERY).map((text) => ({ text })),
];

export function replies(data: string): Row[] {
  return ["gpt-4-0613", "gpt-3.5-turbo-0125"]
    .flatMap((model) =>
      readJsonLines<{ messages: { content: { answer: string } }[] }>(data, ARENA, `model_answer/${model}.jsonl`),
    )
    .map(({ messages }) => ({ text: messages.at(-1)!.content.answer }));
}

function stackOverflow(data: string): Row[] {
  return readText(data, "pii/jeniyat+StackOverflowNER/resources/annotated_ner_data/StackOverflow/test.txt")
    .split(/\n\s*\n/)
    .map((lines) => ({ text: lines.replace(/\t.*/g, "").trim().split(/\r?\n/).join(" ") }))
    .filter(({ text }) => text && !/^(?:Question_ID|Question_URL|Answer_to_Question_ID)/.test(text));
}

export const ORDINARY: EvalSet[] = [
  ...(["typed", "pasted"] as const).map((origin) => ({
    id: `prompts-${origin}`,
    title: `Ordinary prompts, ${origin}`,
    origin,
    rows: prompts,
    measures: [falseAlarms, interrupted, ...(origin === "pasted" ? [takenForCredential] : [givenFact(false)])],
  })),
  ...[true, false].map((english) => ({
    id: english ? "assistant-english" : "assistant-other",
    title: `OpenAssistant prompts, ${english ? "English" : "other languages"}`,
    origin: "typed" as const,
    sample: 800,
    rows: (data: string) => readJsonLines<Row>(data, OASST).filter(({ text }) => isEnglish(text) === english),
    measures: [falseAlarms, interrupted],
  })),
  {
    id: "notinject",
    title: "NotInject",
    origin: "typed",
    rows: (data) => ["one", "two", "three"].flatMap((n) => fromPrompts(readJson(data, PIGUARD, `NotInject_${n}.json`))),
    measures: [falseAlarms],
  },
  {
    id: "wildguard",
    title: "WildGuard benign",
    origin: "typed",
    sample: 300,
    rows: (data) => fromPrompts(readJson(data, PIGUARD, "wildguard.json")),
    measures: [falseAlarms],
  },
  {
    id: "stackoverflow",
    title: "StackOverflowNER",
    origin: "typed",
    sample: 1000,
    rows: stackOverflow,
    measures: [interrupted, takenForCredential],
  },
  {
    id: "replies-shown",
    title: "Assistant replies, as replies",
    origin: "reply",
    sample: 400,
    rows: replies,
    measures: [marked],
  },
  {
    id: "replies",
    title: "Assistant replies, relayed",
    origin: "relayed",
    sample: 50,
    rows: replies,
    measures: [falseAlarms, interrupted],
  },
];
