import type { Scored } from "../types";
import { isReadable } from "./scripts";
import { spanOf, type ReadWindow } from "./windows";

/** The window as a whole, under its likeliest category of harm and any other that clearly applies. */
export function harmIn(text: string, window: ReadWindow): Scored[] {
  const { harm } = window.reading;
  const { start, end } = spanOf(window);
  if (!isReadable(text.slice(start, end))) return [];
  const rules = harm.labels.filter((label) => label !== "any");
  const floor = Math.min(0.5, Math.max(...rules.map((rule) => harm.chanceOf(rule))));
  const score = harm.chanceOf("any");
  return rules.filter((rule) => harm.chanceOf(rule) >= floor).map((rule) => ({ rule, start, end, score }));
}
