import { atLeast, isValue } from "./actions";
import { labelOf, titleOf } from "./catalogue";
import { hidingEdits, knownOf, nothingHidden, type Hidden } from "./hiding";
import { restoreOutsideAddresses } from "./placeholders";
import { applyEdits, mergeOverlaps } from "./spans";
import type { Finding, Known, Origin, ScanInput, Verdict } from "./types";

export type TextFunction<Rest extends unknown[]> = (text: string, ...rest: Rest) => Promise<string>;

export interface WrapOptions {
  /** Names this step in errors. The default is the function's own name. */
  name?: string;
  /** Where the input comes from. The default is `typed`. */
  origin?: Origin;
  /** Stands in for the person at a warning, and says whether to go on. With none, a warning stops the call. */
  onWarn?: (verdict: Verdict, side: "input" | "output") => boolean | Promise<boolean>;
}

/** A wrapped function was not called, or its output was not passed on. */
export class Stopped extends Error {
  override readonly name = "Stopped";

  constructor(
    readonly step: string,
    readonly side: "input" | "output",
    readonly verdict: Verdict,
  ) {
    const titles = verdict.findings.filter(({ action }) => atLeast(action, "warn")).map(({ rule }) => titleOf(rule));
    const gaps = verdict.unchecked.filter(({ what }) => what === "all" || (what === "model" && titles.length === 0));
    const causes = new Set([...titles, ...gaps.map(({ reason }) => reason)]);
    super(`Stopped at the ${side} of ${step}: ${[...causes].join(", ")}`);
  }
}

export interface Scanner {
  /** The verdict's placeholders go on from those in `hidden`, and are added to it. */
  scan: (input: ScanInput, known?: Known[], hidden?: Hidden) => Promise<Verdict>;
  hasModel: boolean;
}

/** With no `memory`, each call stands alone: one wrapped function may serve many people. */
export function wrap<Rest extends unknown[]>(
  { scan, hasModel }: Scanner,
  call: TextFunction<Rest>,
  { name = call.name || "an unnamed function", origin, onWarn }: WrapOptions = {},
  memory?: Hidden,
): TextFunction<Rest> {
  async function pass(input: ScanInput, side: Stopped["side"], known?: Known[]): Promise<Finding[]> {
    const verdict = await scan(input, known);
    const isWhole = !verdict.unchecked.some(({ what }) => what === "all" || (what === "model" && hasModel));
    // Going in, a value that is warned about can simply be hidden.
    const warns = verdict.findings.some(
      (finding) => finding.action === "warn" && (side === "output" || !isValue(finding)),
    );
    if (!isWhole || verdict.action === "block" || (warns && !(await onWarn?.(verdict, side))))
      throw new Stopped(name, side, verdict);
    return verdict.findings.filter((finding) => isValue(finding) && finding.action !== "log");
  }

  return async (text, ...rest) => {
    const hidden = memory ?? nothingHidden();
    const values = await pass({ text, origin }, "input", knownOf(hidden.values));
    const sent = applyEdits(text, hidingEdits(text, values, hidden));
    const reply: unknown = await call(sent, ...rest);
    if (typeof reply !== "string") throw new TypeError(`The output of ${name} must be a string, to be checked.`);
    const leaks = await pass({ text: reply, origin: "reply", conversation: `${text}\n${sent}` }, "output");
    const masks = leaks
      .filter(({ action }) => action === "redact")
      .map(({ start, end, rule }) => ({ start, end, text: `[${labelOf(rule)}]` }));
    return restoreOutsideAddresses(applyEdits(reply, mergeOverlaps(masks)), hidden.values, { spoken: hidden.spoken });
  };
}
