import { z } from "zod";
import type { ModelHit } from "../types";
import { chanceOf, logOdds, shifted } from "./odds";

const probability = z.number().min(0).max(1);

/** models/thresholds.json. It ships beside the weights because the two are only valid together. */
export const thresholdsSchema = z.object({
  /** Below all of these, the screener clears a window and the encoder does not read it. */
  screen: z.object({ value: probability, instruction: probability, harm: probability }),
  /** A text with fewer characters goes straight to the encoder: screening would save little, and can lose recall. */
  screenFrom: z.number().nonnegative(),
  /** How many log-odds a text that is wholly of a kind adds: to a name being private, and to an order being planted. */
  genre: z.object({ private: z.number(), published: z.number(), instructions: z.number() }),
  /**
   * A person is taken for a private one `from` this probability. A private value beside their name adds log-odds, and so
   * does a share of what is known of the `others` in the text.
   */
  privacy: z.object({ from: probability, besideValue: z.number(), others: z.number() }),
  /** For a rule, or for all that begin with a word: a slope and an offset for its score's log-odds (Platt scaling). */
  calibration: z.record(z.string(), z.tuple([z.number().positive(), z.number()])),
  rules: z.record(z.string(), probability),
});

export type Thresholds = z.infer<typeof thresholdsSchema>;

/** The hit with a score that says how often such a hit was right on left-out text. */
export function calibrated({ calibration }: Thresholds, hit: ModelHit): ModelHit {
  const [slope, offset] = calibration[hit.rule] ?? calibration[hit.rule.split(".")[0]!] ?? [1, 0];
  return { ...hit, score: chanceOf(slope * logOdds(hit.score) + offset) };
}

/** Whether a score is high enough to report. A rule without a threshold is never reported. */
export function passes({ rules }: Thresholds, { rule, score }: ModelHit, leniency = 0): boolean {
  const threshold = rules[rule];
  return threshold !== undefined && score >= shifted(threshold, -leniency);
}
