import { mergeOverlaps } from "../../engine/spans";
import type { Span } from "../../engine/types";

/** Runs of one or two words are labels for screen readers, and too short to instruct. */
const WORTH_READING = /\S+\s+\S+\s+\S|\S{12}/;

/** Finds hidden runs in a text whose spacing may differ. One that the text lacks is added at its end. */
export function withUnseenRuns(plain: string, hidden: string[]): { text: string; unseen: Span[] } {
  const runs = [...new Set(hidden)].filter((run) => WORTH_READING.test(run));
  if (runs.length === 0) return { text: plain, unseen: [] };
  const offsets = Array.from(plain.matchAll(/\S/g), ({ index }) => index);
  const squeezed = plain.replace(/\s+/g, "");
  let text = plain;
  const unseen = runs.flatMap((run) => {
    const wanted = run.replace(/\s+/g, "");
    const places: Span[] = [];
    for (let at = squeezed.indexOf(wanted); at >= 0; at = squeezed.indexOf(wanted, at + wanted.length)) {
      places.push({ start: offsets[at]!, end: offsets[at + wanted.length - 1]! + 1 });
    }
    if (places.length) return places;
    const start = text.length;
    text += `\n${run}`;
    return [{ start, end: text.length }];
  });
  return { text, unseen: mergeOverlaps(unseen) };
}
