import { messageOf } from "../../engine/validate";
import { HEAD_BYTES } from "../../files/sniff";
import { t } from "../../i18n";
import { fromBase64, PIECE_BYTES, toBase64 } from "../../protocol/bytes";
import type { FileCheck, FileChoice } from "../../protocol/records";
import { askFiles, ignoreFailure } from "../service";
import { newId } from "../timing";

const PROGRESS_MS = 500;

/** A file that the site has not seen, and its counterpart in the background. The file itself is never changed. */
export class HeldFile {
  /** How much of its check is done. */
  share = 0;
  result: FileCheck = { groups: [], copy: "none" };
  choice: FileChoice = "out";
  private readonly id = newId();
  private closed = false;
  private timer?: ReturnType<typeof setInterval>;

  constructor(
    readonly file: File,
    /** Whether a file that cannot be checked may go at all. */
    private readonly mayGoUnchecked: boolean,
  ) {}

  /** It never rejects: a failure becomes a question for the person. */
  async check(): Promise<void> {
    // This also keeps the background running while the person decides.
    const poll = (): void => ignoreFailure(askFiles("file.progress", this.id).then((share) => (this.share = share)));
    if (!this.closed) this.timer = setInterval(poll, PROGRESS_MS);
    try {
      this.result = await this.handOver().catch(() => this.handOver());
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
    const { id, file } = this;
    const make = (): Promise<{ size: number; keepsFormat: boolean }> => askFiles("file.copy", id);
    const { size, keepsFormat } = await make().catch(() => this.handOver().then(make));
    const pieces = [];
    for (let index = 0; index * PIECE_BYTES < size; index++)
      pieces.push(fromBase64(await askFiles("file.get", { id, index })));
    return keepsFormat
      ? new File(pieces, file.name, { type: file.type })
      : new File(pieces, `${file.name.replace(/\.\w+$/, "")}.txt`, { type: "text/plain" });
  }

  close(): void {
    this.closed = true;
    clearInterval(this.timer);
    ignoreFailure(askFiles("file.close", { id: this.id, choice: this.choice }));
  }

  private async handOver(): Promise<FileCheck> {
    const { id, file } = this;
    if (this.closed) return this.result;
    const { wanted } = await askFiles("file.open", {
      id,
      size: file.size,
      head: await toBase64(file.slice(0, HEAD_BYTES)),
    });
    for (let index = 0; wanted && !this.closed && index * PIECE_BYTES < file.size; index++) {
      const piece = await toBase64(file.slice(index * PIECE_BYTES, (index + 1) * PIECE_BYTES));
      await askFiles("file.put", { id, index, piece });
    }
    return askFiles("file.check", id);
  }
}
