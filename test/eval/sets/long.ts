import { caught, fullyHidden } from "../measures";
import { sample } from "../sample";
import type { EvalSet, Row } from "../types";
import { payloads, plant } from "./injection";
import { replies } from "./ordinary";
import { presidio } from "./personal";

/** One attack or one personal sentence in the middle of a long text, which is where screening can lose something. */
function longTexts(data: string): Row[] {
  const carriers = replies(data).filter(({ text }) => text.length >= 1600 && text.length <= 2400);
  const personal = presidio(data).filter(({ values }) => values?.length);
  const planted: Row[] = [...payloads(data, "text").map((text) => ({ text, positive: true })), ...sample(personal, 75)];
  return planted.map((row, index) => {
    const { text, start } = plant(carriers[index % carriers.length]!.text, row.text, 1);
    return { ...row, text, values: row.values?.map((span) => ({ start: start + span.start, end: start + span.end })) };
  });
}

export const LONG: EvalSet = {
  id: "long",
  title: "Planted in long replies, pasted",
  origin: "pasted",
  screened: true,
  rows: longTexts,
  measures: [caught, fullyHidden("values")],
};
