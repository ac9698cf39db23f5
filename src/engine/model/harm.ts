import type { ModelHit } from "../types";
import { isReadable } from "./scripts";
import type { Window } from "./windows";

/** The harm head's first output says whether a window is harmful. These are the others. */
const RULES = ["safety.violence", "safety.self_harm", "safety.hate", "safety.sexual", "safety.illegal"];

/** The window as a whole, under its likeliest category and any other that clearly applies. */
export function harmHits(text: string, { tokens, from, to }: Window, harm: Float32Array): ModelHit[] {
  const start = tokens[from]!.start;
  const end = tokens[to - 1]!.end;
  if (!isReadable(text.slice(start, end))) return [];
  const [score = 0, ...categories] = harm;
  const floor = Math.min(0.5, Math.max(...categories));
  return RULES.filter((_, index) => categories[index]! >= floor).map((rule) => ({ rule, start, end, score }));
}
