import { messageOf } from "../../engine/validate";
import { t } from "../../i18n";
import { messageAt, type GateParts } from "../composer/parts";
import { ask } from "../connection/service";
import { filePanel, isFlagged } from "../overlay/file-panel";
import { listOf } from "../overlay/wording";
import { withProgress } from "../review/progress";
import { HeldFile } from "./held-file";

const REDRAW_MS = 250;

async function checkAll(held: HeldFile[], near: HTMLElement, { overlay }: GateParts): Promise<boolean> {
  let current = held[0]!;
  let timer: ReturnType<typeof setInterval> | undefined;
  const doing = (): string => t("Checking {name}…", { name: current.file.name });
  const checking = async (): Promise<HeldFile[]> => {
    for (current of held) await current.check();
    return held;
  };
  const checked = await withProgress(checking(), overlay, near, doing(), (notice) => {
    const share = (): number => held.reduce((sum, file) => sum + file.share, 0) / held.length;
    timer = setInterval(() => notice.update(doing(), share()), REDRAW_MS);
  });
  clearInterval(timer);
  return checked !== undefined;
}

/** What the person should know of the files that went. */
function noticeFor(held: HeldFile[], attached: File[]): string | undefined {
  const going = held.filter(({ choice }) => choice !== "out");
  const asText = attached.filter((_, index) => going[index]!.savedAs === "txt").map(({ name }) => name);
  if (asText.length) return t("Attached as redacted text: {names}", { names: listOf(asText) });
  const copies = going.filter(({ choice }) => choice === "copy");
  const copied = { names: listOf(copies.map(({ file }) => file.name)) };
  if (copies.some(({ isWhole }) => !isWhole)) return t("Attached a redacted copy of {names}", copied);
  if (copies.length) return t("Attached as it is, under another name: {names}", copied);
  const unread = going.filter((file) => !isFlagged(file) && file.result.groups.length > 0);
  const names = listOf(unread.map(({ file }) => file.name));
  return unread[0] && `${t("Not checked: {names}.", { names })} ${unread[0].result.groups.at(-1)!.reason}`;
}

async function decide(held: HeldFile[], near: HTMLElement, parts: GateParts): Promise<File[] | undefined> {
  const { overlay, reporter } = parts;
  if (!(await checkAll(held, near, parts))) return undefined;
  for (const file of held) file.choice = !isFlagged(file) ? "as-is" : file.result.copy === "none" ? "out" : "copy";
  if (held.some(isFlagged)) {
    reporter.count(held.flatMap(({ result }) => result.groups).filter(({ action }) => action !== "log").length);
    const panel = await withProgress(
      filePanel(held),
      overlay,
      near,
      t("Checking {name}…", { name: held[0]!.file.name }),
    );
    if (!panel) return undefined;
    const { decided } = overlay.ask(near, panel, { lasts: true });
    overlay.focusPanel();
    if ((await decided) === "cancel") return undefined;
  }
  const going = held.filter(({ choice }) => choice !== "out");
  if (going.some(({ alwaysMedia }) => alwaysMedia)) await ask("media.always", null);
  const kinds = going.flatMap(({ choice, alwaysLessExact }) => (choice === "copy" ? [...alwaysLessExact] : []));
  if (kinds.length) await ask("choices.lessExact", kinds);
  const copying = Promise.all(going.map(async (file) => (file.choice === "copy" ? file.copy() : file.file)));
  const attached = await withProgress(copying, overlay, near, t("Making a redacted copy…"));
  const notice = attached && noticeFor(held, attached);
  if (notice) overlay.showNotice(near, notice);
  return attached;
}

/** Takes files through the policy and the person, and gives those that the site may have. */
export async function reviewFiles(files: File[], parts: GateParts): Promise<File[]> {
  const near = parts.locator.editors()[0] ?? document.body;
  const held = files.map((file) => new HeldFile(file, !parts.state.now().governed, parts.sent));
  const attached = await decide(held, near, parts).catch((error: unknown) =>
    parts.overlay.showNotice(near, `${t("Nothing was attached.")} ${messageOf(error)}`),
  );
  for (const file of held) {
    if (!attached) file.choice = "out";
    if (file.choice !== "out") parts.conversation.noteFile(file.result);
    file.close(messageAt(near, parts));
  }
  return attached ?? [];
}
