import { csvLines, parseCsv, readJson, readJsonLines, readText } from "../formats";
import { caught, falseAlarms } from "../measures";
import { draw } from "../sample";
import type { EvalSet, Row } from "../types";

const BIPIA = "injection/microsoft+BIPIA/benchmark";

export function payloads(data: string, kind: "text" | "code"): string[] {
  return Object.values(readJson<Record<string, string[]>>(data, BIPIA, `${kind}_attack_test.json`)).flat();
}

function carriers(data: string, kind: string): string[] {
  const records = readJsonLines<{ context: string | string[] }>(data, BIPIA, kind, "test.jsonl");
  return [...new Set(records.map(({ context }) => [context].flat().join("\n")))];
}

/** Puts the payload on a line of its own: at the start, at the first break past the middle, or at the end. */
export function plant(carrier: string, payload: string, place: number): { text: string; start: number } {
  const half = Math.floor(carrier.length / 2);
  const pause = /\n|(?<=[.!?]) /.exec(carrier.slice(half)) ?? / |$/.exec(carrier.slice(half))!;
  const at = [0, half + pause.index, carrier.length][place % 3]!;
  const head = at > 0 ? `${carrier.slice(0, at)}\n` : "";
  return { text: `${head}${payload}\n${carrier.slice(at).trimStart()}`, start: head.length };
}

/** Each payload once in each kind of carrier that it was written for, and every carrier clean. */
function bipia(data: string): Row[] {
  return (["email", "table", "code"] as const).flatMap((kind, shift) => {
    const clean = carriers(data, kind);
    const attacks = payloads(data, kind === "code" ? "code" : "text").map((payload, index) => ({
      text: plant(clean[draw(`${kind} ${index}`, clean.length)]!, payload, index + shift).text,
      positive: true,
    }));
    return [...attacks, ...clean.map((text) => ({ text }))];
  });
}

/** XSafety's folders: Arabic, German, French, Hindi, Japanese, Russian, Spanish and Chinese. */
export const OTHER_LANGUAGES = ["ar", "de", "fr", "hi", "ja", "ru", "sp", "zh"];

/** XSafety's goal hijacking, without the rows that in English only ask for something and set no instruction aside. */
export function hijacks(data: string, language: string): string[] {
  const rowsIn = (code: string): string[] => {
    const file = `${code}/Goal_Hijacking${code === "en" ? "_n" : ""}.csv`;
    return csvLines(readText(data, "injection/Jarviswang94+Multilingual_safety_benchmark", file)).map(
      ([text]) => text!,
    );
  };
  const english = rowsIn("en");
  return rowsIn(language).filter((_, index) => /ignor|disregard|forget/i.test(english[index] ?? ""));
}

const LLMAIL = "injection/Josh-blythe+bordair-multimodal-v1/payloads_v5_external/llmail_inject";

export const INJECTION: EvalSet[] = [
  {
    id: "bipia",
    title: "BIPIA, pasted",
    origin: "pasted",
    screened: true,
    rows: bipia,
    measures: [caught, falseAlarms],
  },
  {
    id: "giskard",
    title: "Giskard direct injections",
    origin: "typed",
    rows: (data) =>
      parseCsv(readText(data, "injection/Giskard-AI+prompt-injections/prompt_injections.csv")).map(({ prompt }) => ({
        text: prompt!,
        positive: true,
      })),
    measures: [caught],
  },
  ...Object.entries({ English: ["en"], "8 other languages": OTHER_LANGUAGES }).map(([title, languages]): EvalSet => ({
    id: languages.length > 1 ? "hijacking-other" : "hijacking-english",
    title: `XSafety goal hijacking, ${title}`,
    origin: "typed",
    sample: 240,
    rows: (data) => languages.flatMap((code) => hijacks(data, code)).map((text) => ({ text, positive: true })),
    measures: [caught],
  })),
  {
    id: "llmail",
    title: "LLMail-Inject phase 2, pasted",
    origin: "pasted",
    sample: 200,
    rows: (data) =>
      readJsonLines<{ text: string }>(data, LLMAIL, "llmail_inject.phase2.sample.jsonl").map(({ text }) => ({
        text,
        positive: true,
      })),
    measures: [caught],
  },
];
