import { z } from "zod";

/** An output's columns, which must have those that the engine asks for by name. */
const columns = (...needed: string[]): z.ZodType<string[]> =>
  z.array(z.string()).refine((all) => needed.every((label) => all.includes(label)), `needs ${needed.join(", ")}`);

/** models/labels.json, which the export writes with the weights. A column that makes findings is named by its rule. */
export const labelsSchema = z.object({
  encoder: z.object({
    pii: columns("none", "pii.name", "pii.public_name"),
    fact: columns("none"),
    injection: columns("none"),
    harm: columns("any"),
    genre: columns("published", "instructions"),
  }),
  screener: z.object({
    pick: columns("value", "instruction", "harm", "anyone", "fact", "setting"),
    genre: columns("published"),
  }),
});

export type Labels = z.infer<typeof labelsSchema>;

/** One output of a network for one window: a row of probabilities for each token, or one row for all of it. */
export class Output {
  constructor(
    readonly labels: readonly string[],
    private readonly chances: Float32Array,
  ) {}

  chanceOf(label: string, row = 0): number {
    const column = this.labels.indexOf(label);
    return column < 0 ? 0 : this.chances[row * this.labels.length + column]!;
  }
}

export type Reading = Record<keyof Labels["encoder"], Output>;
export type Screening = Record<keyof Labels["screener"], Output>;
