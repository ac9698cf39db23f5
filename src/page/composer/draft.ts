import type { OriginRange } from "../../engine/types";
import type { Check, DescribedFinding } from "../../protocol/records";
import { checkText } from "../service";
import type { PageState } from "../state";
import { diff, shiftSpans, trackPasted } from "./change";
import { readEditor, type Editor } from "./editor";

/** One editor's text, where its parts came from, and the check of exactly that text. */
export class Draft {
  text = "";
  /** The latest findings, moved along with edits since. For underlining; never for deciding. */
  findings: DescribedFinding[] = [];
  private ranges: OriginRange[] = [];
  private version = 0;
  private typing = false;
  private request?: { stamp: string; pending: Promise<Check>; result?: Check };

  constructor(
    readonly editor: Editor,
    private readonly state: PageState,
  ) {}

  /** Names this text under this policy. Anything decided under another stamp is void. */
  stamp(): string {
    this.sync();
    return `${this.version}/${this.state.revision()}`;
  }

  /** Says whether the next change is the person's own. Text that appears any other way counts as pasted. */
  expect(typing: boolean): void {
    this.sync();
    this.typing = typing;
  }

  sync(): string {
    const text = readEditor(this.editor);
    if (text === this.text) return text;
    const change = diff(this.text, text);
    const added = text.slice(change.start, change.start + change.length);
    this.ranges = trackPasted(this.ranges, change, !this.typing && added.trim().length > 1);
    this.findings = shiftSpans(this.findings, change);
    this.text = text;
    this.typing = false;
    this.version++;
    return text;
  }

  /** The check of the present text, if it is already in. */
  ready(): Check | undefined {
    return this.request?.stamp === this.stamp() ? this.request.result : undefined;
  }

  check(): Promise<Check> {
    const stamp = this.stamp();
    if (this.request?.stamp === stamp) return this.request.pending;
    const pending = checkText({ text: this.text, origin: "typed", ranges: this.ranges }).then(
      (result) => {
        if (this.request?.stamp === stamp) this.request.result = result;
        if (this.stamp() === stamp) this.findings = result.findings;
        return result;
      },
      (error: unknown) => {
        if (this.request?.stamp === stamp) this.request = undefined;
        throw error;
      },
    );
    this.request = { stamp, pending };
    return pending;
  }
}

export type Drafts = (editor: Editor) => Draft;

export function createDrafts(state: PageState): Drafts {
  const drafts = new WeakMap<Editor, Draft>();
  return (editor) => {
    let draft = drafts.get(editor);
    if (!draft) drafts.set(editor, (draft = new Draft(editor, state)));
    return draft;
  };
}
