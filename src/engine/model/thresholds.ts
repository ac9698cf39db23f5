import { z } from "zod";

const probability = z.number().min(0).max(1);

/** models/thresholds.json. It ships beside the weights because the two are only valid together. */
export const thresholdsSchema = z.object({
  /** Below all of these, the screener clears a window and the encoder does not read it. */
  screen: z.object({ value: probability, instruction: probability, harm: probability }),
  /** A text with fewer characters goes straight to the encoder: screening would save little, and can lose recall. */
  screenFrom: z.number().nonnegative(),
  rules: z.record(z.string(), probability),
});

export type Thresholds = z.infer<typeof thresholdsSchema>;

/** Whether a score is high enough to report. A rule without a threshold is never reported. */
export function passes({ rules }: Thresholds, rule: string, score: number, leniency = 0): boolean {
  const threshold = rules[rule];
  return threshold !== undefined && score >= threshold / (threshold + (1 - threshold) * Math.exp(leniency));
}
