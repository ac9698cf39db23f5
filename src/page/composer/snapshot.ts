import type { OriginRange } from "../../engine/types";
import type { Check, DescribedFinding } from "../../protocol/records";
import { checkText } from "../connection/service";
import type { PageState } from "../connection/state";
import type { Editor } from "./editor";

/** The draft that a snapshot was taken of. */
interface Source {
  readonly editor: Editor;
  now(): Snapshot;
}

/** One exact text of a draft, with its check. Whatever is decided of it holds only under the policy of the time. */
export class Snapshot {
  /** `live`: in the editor now. `taken`: the site emptied the editor, as it does to send. `edited`: changed since. */
  fate: "live" | "taken" | "edited" = "live";
  /** Hears that the site has taken this text, for a send that was left to the person. */
  onSent?: () => void;
  private releasedAt?: number;
  private request?: { revision: number; pending: Promise<Check>; result?: Check };

  constructor(
    readonly text: string,
    readonly ranges: OriginRange[],
    /** The latest findings. Until the check is in, they are the last text's, moved along: never for letting through. */
    public findings: DescribedFinding[],
    private readonly state: PageState,
    /** Marks as only logged what the person has already chosen to keep. */
    private readonly excuse: (check: Check) => Check,
    readonly draft?: Source,
  ) {}

  release(): void {
    this.releasedAt = this.state.revision();
  }

  /** Text that has left the editor with leave to go keeps it. */
  isReleased(): boolean {
    return this.fate === "live" ? this.releasedAt === this.state.revision() : this.releasedAt !== undefined;
  }

  ready(): Check | undefined {
    return this.current()?.result;
  }

  check(): Promise<Check> {
    const revision = this.state.revision();
    const current = this.current();
    if (current) return current.pending;
    const { text, ranges } = this;
    const pending = checkText({ text, origin: "typed", ranges }).then(this.excuse);
    const request: NonNullable<Snapshot["request"]> = { revision, pending };
    this.request = request;
    pending.then(
      (result) => {
        request.result = result;
        if (this.request === request) this.findings = result.findings;
      },
      () => {
        if (this.request === request) this.request = undefined;
      },
    );
    return pending;
  }

  private current(): Snapshot["request"] {
    const { revision, result } = this.request ?? {};
    const isFresh = revision === this.state.revision() && Date.now() < (result?.approval?.expires ?? Infinity);
    return isFresh ? this.request : undefined;
  }
}
