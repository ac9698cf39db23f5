import type { Origin, OriginRange } from "../../engine/types";
import type { Check } from "../../protocol/records";
import { bareLetters } from "../conversation/bare-letters";
import type { PageState } from "../connection/state";
import { newId } from "../dom/timing";
import { diff, shiftSpans, stretchedSpans, trackOrigins } from "./change";
import { readEditor, type Editor } from "./editor";
import { Snapshot } from "./snapshot";

const LAG_MS = 1000;
const MOST_EARLIER = 16;
/** A shorter text turns up in requests by chance. */
const SHORTEST_EARLIER = 4;

export interface DraftContext {
  state: PageState;
  /** The origin of text that appeared without being typed. */
  originOf(added: string): Origin;
  /** Hears of a text that has left the editor, and of one that is released. */
  onPast(snapshot: Snapshot): void;
  onRelease(text: string, message?: Snapshot): void;
}

/** A check in which findings inside a kept text are only logged. A block is lifted only for a text that is `approved`. */
function excusing(text: string, check: Check, kept: readonly string[], approved: readonly string[]): Check {
  const findings = check.findings.map((finding) => {
    const found = text.slice(finding.start, finding.end);
    const letters = bareLetters(found);
    const isKept = finding.action !== "block" && letters !== "" && kept.some((each) => each.includes(letters));
    const isApproved = !finding.locked && approved.includes(found);
    return (isKept && !finding.approved) || isApproved ? { ...finding, action: "log" as const } : finding;
  });
  return { ...check, findings };
}

/** One editor's text over time, and where its parts came from. */
export class Draft {
  private snapshot: Snapshot;
  private version = 0;
  private typing = false;
  /** What the person let into this draft when they pasted it. */
  private kept: string[] = [];
  /** The same for blocked texts, whose approval a long paste has used up. */
  private approved: string[] = [];
  private earlier: { snapshot: Snapshot; until: number }[] = [];
  /** Names the message that is being written, so that the log counts it once however often it is tried. */
  message = newId();

  constructor(
    readonly editor: Editor,
    private readonly context: DraftContext,
  ) {
    this.snapshot = this.take("", [], []);
  }

  /** The text as it is now. One that is no longer in the page has been taken. */
  now(): Snapshot {
    const last = this.snapshot;
    const text = this.editor.isConnected ? readEditor(this.editor) : "";
    if (text === last.text) return last;
    const change = diff(last.text, text);
    const added = text.slice(change.start, change.start + change.length);
    const origin = this.typing || added.trim().length < 2 ? "typed" : this.context.originOf(added);
    const untouched = shiftSpans(last.findings, change);
    // A value that is being corrected keeps its mark until the next check, or the mark would blink at every key.
    const findings = [...untouched, ...stretchedSpans(last.findings, change)].sort((a, b) => a.start - b.start);
    this.snapshot = this.take(text, trackOrigins(last.ranges, change, origin), findings);

    const emptied = !text.trim() && last.text.trim() !== "";
    last.fate = emptied && !this.typing ? "taken" : "edited";
    if (last.fate === "taken" || untouched.length < last.findings.length) this.context.onPast(last);
    if (last.fate === "taken" && last.isReleased()) last.onSent?.();
    this.earlier = [...this.earlier.slice(-MOST_EARLIER), { snapshot: last, until: Date.now() + LAG_MS }];
    if (emptied) {
      this.kept = [];
      this.approved = [];
      this.earlier = [];
      this.message = newId();
    }
    this.typing = false;
    this.version++;
    return this.snapshot;
  }

  /** The text as it is now, then as it was a moment ago. A site that uploads it may be some keys behind. */
  lately(): Snapshot[] {
    const now = this.now();
    const recent = this.earlier.filter(
      ({ snapshot, until }) =>
        snapshot.fate === "edited" && snapshot.text.length >= SHORTEST_EARLIER && until > Date.now(),
    );
    return [now, ...recent.map(({ snapshot }) => snapshot).reverse()];
  }

  /** Names this text under this policy. A question asked under another stamp is void. */
  stamp(): string {
    this.now();
    return `${this.version}/${this.context.state.revision()}`;
  }

  /** Says whether the next change is the person's own. Text that appears any other way is not trusted. */
  expect(typing: boolean): void {
    this.now();
    this.typing = typing;
  }

  release(): void {
    this.now().release();
    // The send itself holds much of them.
    this.earlier = [];
    this.context.onRelease(this.snapshot.text, this.snapshot);
  }

  keep(text: string): void {
    this.kept = [...this.kept, bareLetters(text)];
  }

  approve(texts: string[]): void {
    this.approved = [...this.approved, ...texts];
  }

  /** As `keep`, for a text that is in the editor already, whose check is then made again. */
  keepWritten(text: string): void {
    this.keep(text);
    this.adopt(this.now());
  }

  /** Gives a text that was put back into the editor the origins that it had. */
  adopt({ text, ranges }: Snapshot): void {
    const now = this.now().text;
    const whole = ranges.slice(0, 1).map(({ origin }) => ({ start: 0, end: now.length, origin }));
    this.snapshot = this.take(now, now === text ? ranges : whole, []);
    this.version++;
  }

  private take(text: string, ranges: OriginRange[], findings: Snapshot["findings"]): Snapshot {
    const { context, kept, approved } = this;
    const excuse = (check: Check): Check => excusing(text, check, kept, approved);
    return new Snapshot(text, ranges, findings, context.state, excuse, this);
  }
}
