import { z } from "zod";
import type { Scored } from "../types";
import { chanceOf, logOdds } from "./odds";

const probability = z.number().min(0).max(1);

/** models/thresholds.json. It ships beside the weights because the two are only valid together. */
export const thresholdsSchema = z.object({
  /** For each of the screener's outputs, the score from which a window goes to the encoder. */
  screen: z.record(z.string(), probability),
  /** A text with fewer characters goes straight to the encoder: screening would save little, and can lose recall. */
  screenFrom: z.number().nonnegative(),
  /** For a rule, or for all that begin with a word: a slope and an offset for its score's log-odds (Platt scaling). */
  calibration: z.record(z.string(), z.tuple([z.number().positive(), z.number()])),
  /** The calibrated score from which a rule is reported. A rule that has none never is. */
  rules: z.record(z.string(), probability),
});

export type Thresholds = z.infer<typeof thresholdsSchema>;

/** Makes a score say how often such a hit was right on left-out text, and says how far it is over its threshold. */
export function againstThreshold(
  { calibration, rules }: Thresholds,
  scored: Scored,
  leniency: number,
): Scored & { margin: number } {
  const { rule, score, privacy } = scored;
  const [slope, offset] = calibration[rule] ?? calibration[rule.split(".")[0]!] ?? [1, 0];
  const odds = slope * logOdds(score) + offset;
  const margin = rule in rules ? (odds + leniency - logOdds(rules[rule]!)) / slope : -Infinity;
  return { ...scored, score: chanceOf(odds), margin, privacy: privacy === undefined ? undefined : privacy + leniency };
}
