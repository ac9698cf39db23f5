import type { LessExact } from "../../engine/less-exact";
import { messageOf } from "../../engine/validate";
import { COPY_TYPES, type SavedAs } from "../../files/copy-types";
import { HEAD_BYTES } from "../../files/sniff";
import { t } from "../../i18n";
import { fromBase64, PIECE_BYTES, toBase64 } from "../../protocol/bytes";
import type {
  Choice,
  FileCheck,
  FileChoice,
  FilePage,
  FilePreview,
  Retouch,
  RetouchChoice,
} from "../../protocol/records";
import type { Sent } from "../conversation/sent";
import { askFiles, conversationOnScreen, ignoreFailure } from "../connection/service";
import { newId } from "../dom/timing";
import { placeToIssue } from "../conversation/vault";
import { checkName, type NameCheck } from "./file-name";

const PROGRESS_MS = 500;

/** A file that the site has not seen, and its counterpart in the background. The file itself is never changed. */
export class HeldFile {
  /** How much of its check is done. */
  share = 0;
  result: FileCheck = { groups: [], copy: "none" };
  choice: FileChoice = "out";
  /** What the person hides or keeps in the copy, by the key of a kind, a value or a column. */
  readonly choices = new Map<string, RetouchChoice>();
  /** The kind of each value that has a choice of its own. */
  readonly kinds = new Map<string, string>();
  readonly drawn: Retouch["drawn"] = [];
  /** Send audio and video without a question from now on. */
  alwaysMedia = false;
  /** The kinds to make less exact from now on. */
  readonly alwaysLessExact = new Set<LessExact>();
  /** What the copy is, if it could not keep the format. */
  savedAs?: SavedAs;
  private readonly id = newId();
  private name?: NameCheck;
  /** Only its name needs changing. */
  isWhole = false;
  private closed = false;
  private timer?: ReturnType<typeof setInterval>;

  constructor(
    readonly file: File,
    /** Whether a file that cannot be checked may go at all. */
    private readonly mayGoUnchecked: boolean,
    private readonly sent: Sent,
  ) {}

  /** It never rejects: a failure becomes a question for the person. */
  async check(): Promise<void> {
    // This also keeps the background running while the person decides.
    const poll = (): void => ignoreFailure(askFiles("file.progress", this.id).then((share) => (this.share = share)));
    if (!this.closed) this.timer = setInterval(poll, PROGRESS_MS);
    try {
      const content = await this.handOver().catch(() => this.handOver());
      this.name = await checkName(this.file.name, this.sent);
      this.isWhole = this.name.groups.length > 0 && content.groups.every(({ action }) => action === "log");
      this.result = {
        ...content,
        groups: [...this.name.groups, ...content.groups],
        copy: this.isWhole ? "same" : content.copy,
      };
    } catch (error) {
      const failed = {
        title: t("The check failed"),
        reason: messageOf(error),
        action: this.mayGoUnchecked ? "warn" : "block",
      } as const;
      this.result = {
        groups: [{ ...failed, count: 1, isValue: false, hidden: false, places: [], morePlaces: false }],
        copy: "none",
      };
    }
    this.share = 1;
  }

  chooseValue({ kind, value }: { kind: string; value: string }, choice: Choice): void {
    this.kinds.set(value, kind);
    this.choices.set(value, choice);
  }

  page(index: number): Promise<FilePage> {
    return this.whileHeld(() => askFiles("file.page", { id: this.id, index }));
  }

  preview(): Promise<FilePreview> {
    return this.whileHeld(() => askFiles("file.preview", this.copyRequest()));
  }

  async copy(): Promise<File> {
    const { id, file, sent } = this;
    const name = this.name?.redacted ?? file.name;
    sent.notePlaceholders(this.name?.placeholders ?? []);
    if (this.isWhole) return new File([file], name, { type: file.type });
    const { size, savedAs, placeholders } = await this.whileHeld(() => askFiles("file.copy", this.copyRequest()));
    sent.notePlaceholders(placeholders);
    const pieces = [];
    for (let index = 0; index * PIECE_BYTES < size; index++)
      pieces.push(fromBase64(await askFiles("file.get", { id, index })));
    this.savedAs = savedAs;
    if (!savedAs) return new File(pieces, name, { type: file.type });
    return new File(pieces, `${name.replace(/\.\w+$/, "")}.${savedAs}`, { type: COPY_TYPES[savedAs] });
  }

  close(message?: string): void {
    this.closed = true;
    clearInterval(this.timer);
    ignoreFailure(askFiles("file.close", { id: this.id, message, choice: this.choice }));
  }

  private copyRequest(): { id: string; place: ReturnType<typeof placeToIssue>; retouch: Retouch } {
    return { id: this.id, place: placeToIssue(this.sent), retouch: { choices: [...this.choices], drawn: this.drawn } };
  }

  /** The background forgets the file if it is restarted. */
  private whileHeld<T>(ask: () => Promise<T>): Promise<T> {
    return ask().catch(() => this.handOver().then(ask));
  }

  private async handOver(): Promise<FileCheck> {
    const { id, file } = this;
    if (this.closed) return this.result;
    const { wanted } = await askFiles("file.open", {
      id,
      size: file.size,
      sentIn: conversationOnScreen(),
      head: await toBase64(file.slice(0, HEAD_BYTES)),
    });
    for (let index = 0; wanted && !this.closed && index * PIECE_BYTES < file.size; index++) {
      const piece = await toBase64(file.slice(index * PIECE_BYTES, (index + 1) * PIECE_BYTES));
      await askFiles("file.put", { id, index, piece });
    }
    return askFiles("file.check", id);
  }
}
