import { mkdir } from "node:fs/promises";
import { afterAll, afterEach, beforeAll, expect, vi } from "vitest";
import { guardSite } from "../browser/harness/access";
import type { ChatTab } from "../browser/harness/chat-tab";
import { renderedText } from "../browser/harness/rendered";
import { BROWSER, useSession } from "../browser/harness/session";
import { APPS, type App } from "./apps";
import { tap, type Tap } from "./tap";

/** Where things are in an application. Only the tests know these: Chaperone has hints for Open WebUI alone. */
export interface Layout {
  editor: string;
  send: string;
  /** The address of a new chat. */
  path?: string;
  /** Matches while the application cannot take a message. */
  busy?: string;
  /** Served as a chat on a home network is, with no certificate. */
  plainHttp?: boolean;
  /** What a new user does once, before they can chat. */
  firstRun?(tab: ChatTab): Promise<unknown>;
}

/** One application, running for a file's tests, and added with “Guard this site”. */
export function useApp(name: keyof typeof APPS, layout: Layout) {
  // They report the fonts and scripts that they cannot fetch here.
  const session = useSession({
    pageErrors: /^(?!.*extension:)/s,
  });
  let app: App;
  let proxy: Tap;
  let tab: ChatTab;

  const url = (path = layout.path ?? "/") =>
    `${layout.plainHttp ? "http" : "https"}://${name}.example.org:${proxy.port}${path}`;

  async function visit(path?: string) {
    tab = await session.newTab();
    await tab.page.goto(url(path), { waitUntil: "domcontentloaded" });
    return tab;
  }

  /** Puppeteer's own wait does not notice a change inside a shadow root. */
  const editorShown = (timeout: number) =>
    vi.waitUntil(() => tab.page.$(layout.editor).catch(() => null), { timeout, interval: 200 });

  async function focus() {
    await tab.page.bringToFront();
    if (layout.busy) await tab.page.waitForSelector(layout.busy, { hidden: true });
    await editorShown(90_000);
    await tab.page.locator(layout.editor).click();
  }

  beforeAll(async () => {
    app = await APPS[name]();
    proxy = await tap(app.port, layout.plainHttp ? undefined : session.tls);
    await visit();
    await editorShown(120_000);
    await layout.firstRun?.(tab);
    await guardSite(session, tab);
    await session.tidy();
  }, 480_000);
  afterEach(async ({ task }) => {
    await mkdir(".cache/screenshots", { recursive: true });
    const title = task.name.replace(/\W+/g, "-").slice(0, 30);
    await tab.page.bringToFront();
    await tab.page.screenshot({ path: `.cache/screenshots/${name}-${title}-${BROWSER}.png` });
    app.received.length = 0;
    proxy.forget();
  });
  afterAll(async () => {
    proxy?.close();
    await app?.stop();
  });

  return {
    session,
    visit,
    focus,
    received: () => app.received,
    lastRequest: () => app.requests.at(-1),
    sent: () => proxy.sent(),
    answered: () => proxy.answered(),
    sockets: () => proxy.sockets(),
    /** Opens a new chat, with the caret in its message box. */
    async open() {
      await visit();
      await focus();
      return tab;
    },
    clickSend: () => tab.page.locator(layout.send).click(),
    /** The page's text as the person sees it. */
    shown: () => renderedText(tab.page, "document.body"),
    /** Waits for the model to get one more message, and to finish its reply. */
    async exchange(send: () => Promise<unknown>) {
      const count = app.received.length;
      await send();
      await expect.poll(() => app.received.length).toBe(count + 1);
      await expect.poll(app.isReplying).toBe(false);
      return app.received.at(-1);
    },
  };
}

export type AppUnderTest = ReturnType<typeof useApp>;
