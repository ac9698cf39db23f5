import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ElementHandle } from "puppeteer-core";
import { onTestFinished } from "vitest";
import type { ChatTab } from "./chat-tab";
import { BROWSER } from "./session";

export type Files = Record<string, Uint8Array | string>;

export function onDisk(files: Files) {
  const folder = mkdtempSync(join(tmpdir(), "chaperone-files-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return Object.entries(files).map(([name, content]) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  });
}

export async function pick({ page }: ChatTab, files: Files) {
  const input = await page.evaluateHandle(
    () => (window as { detached?: Element }).detached ?? document.querySelector("[type=file]"),
  );
  await (input as ElementHandle<HTMLInputElement>).uploadFile(...onDisk(files));
}

/** Automation cannot put a file on the clipboard, nor drag one in Firefox, so there the event is made. */
function dispatch({ page }: ChatTab, type: "paste" | "drop", files: Files) {
  const given = Object.entries(files).map(
    ([name, content]) => [name, Buffer.from(content).toString("base64")] as const,
  );
  return page.$eval(
    ".editor",
    (editor, kind, all) => {
      const init = { bubbles: true, cancelable: true };
      const paste = new ClipboardEvent("paste", { ...init, clipboardData: new DataTransfer() });
      const event = kind === "paste" ? paste : new DragEvent("drop", { ...init, dataTransfer: new DataTransfer() });
      const data = event instanceof DragEvent ? event.dataTransfer! : paste.clipboardData!;
      for (const [name, base64] of all)
        data.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
      editor.dispatchEvent(event);
    },
    type,
    given,
  );
}

export const paste = (tab: ChatTab, files: Files) => dispatch(tab, "paste", files);

export async function drop(tab: ChatTab, files: Files) {
  if (BROWSER === "firefox") return dispatch(tab, "drop", files);
  const point = await (await tab.page.$(".editor"))!.clickablePoint();
  await tab.page.mouse.dragEnter(point, { items: [], files: onDisk(files), dragOperationsMask: 1 });
  await tab.page.mouse.drop(point, { items: [], files: onDisk(files), dragOperationsMask: 1 });
}
