import { messageOf } from "../../engine/validate";
import { HEAD_BYTES } from "../../files/sniff";
import { t } from "../../i18n";
import { fromBase64, PIECE_BYTES, toBase64 } from "../../protocol/bytes";
import type { FILES, ResponseOf } from "../../protocol/messages";
import type { FileCheck, FileChoice, Retouch } from "../../protocol/records";
import type { Sent } from "../conversation/sent";
import { askFiles, conversationOnScreen, ignoreFailure } from "../connection/service";
import { newId } from "../dom/timing";
import { placeToIssue } from "../conversation/vault";
import { checkName, type NameCheck } from "./file-name";

const PROGRESS_MS = 500;
const TYPES = { txt: "text/plain", png: "image/png" };

/** A file that the site has not seen, and its counterpart in the background. The file itself is never changed. */
export class HeldFile {
  /** How much of its check is done. */
  share = 0;
  result: FileCheck = { groups: [], copy: "none" };
  choice: FileChoice = "out";
  readonly retouch: Retouch = { kept: [], drawn: [] };
  /** What the copy is, if it could not keep the format. */
  savedAs?: keyof typeof TYPES;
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

  async copy(): Promise<File> {
    const { id, file, sent } = this;
    const name = this.name?.redacted ?? file.name;
    sent.notePlaceholders(this.name?.placeholders ?? []);
    if (this.isWhole && this.retouch.drawn.length === 0) return new File([file], name, { type: file.type });
    const make = (): Promise<ResponseOf<typeof FILES, "file.copy">> =>
      askFiles("file.copy", { id, place: placeToIssue(sent), retouch: this.retouch });
    const { size, savedAs, placeholders } = await make().catch(() => this.handOver().then(make));
    sent.notePlaceholders(placeholders);
    const pieces = [];
    for (let index = 0; index * PIECE_BYTES < size; index++)
      pieces.push(fromBase64(await askFiles("file.get", { id, index })));
    this.savedAs = savedAs;
    if (!savedAs) return new File(pieces, name, { type: file.type });
    return new File(pieces, `${name.replace(/\.\w+$/, "")}.${savedAs}`, { type: TYPES[savedAs] });
  }

  close(message?: string): void {
    this.closed = true;
    clearInterval(this.timer);
    ignoreFailure(askFiles("file.close", { id: this.id, message, choice: this.choice }));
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
