import { rmSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser, LaunchOptions, Page } from "puppeteer-core";
import { generate } from "selfsigned";
import { afterAll, afterEach, beforeAll, expect, vi } from "vitest";
import type { browser } from "wxt/browser";
import {
  buildOf,
  findTestBrowser,
  launchBrowser,
  launchWithExtension,
  type BrowserName,
} from "../../../scripts/browsers";
import type { PolicyInput } from "../../../src/engine/policy/schema";
import { startChat, type Chat } from "../../chat/server";
import { expectNothingMore } from "./arrivals";
import { ChatTab } from "./chat-tab";
import { LEAN_CHROME, LEAN_FIREFOX } from "./lean";

export const BROWSER = process.env.CHAPERONE_BROWSER as BrowserName;

/** Whether this is `npm run test:full`. */
export const FULL = !!process.env.CHAPERONE_FULL;

/** The browsers share a long list of like cases between them. `npm run test:full` runs each in both. */
export const isMyShare = (index: number) => FULL || (index % 2 === 0) === (BROWSER === "chrome");

export const myShareOf = <T>(cases: T[]) => cases.filter((_, index) => isMyShare(index));

export const FIREFOX_ID = "{6b1f0c52-7d0e-4c57-9a43-2f6de1c8a9b4}";
export const FIREFOX_UUID = "0e5a4d1c-3b7f-4c2a-8e61-9d2f7a5b1c34";

const PATIENCE_MS = 40_000;

export interface SessionOptions {
  /** A damaged copy of the build. By default, the build as it ships. */
  build?: () => Promise<string>;
  firefoxPrefs?: Record<string, unknown>;
  chromeArgs?: string[];
  dark?: boolean;
  /** Of the interface, on Linux. */
  language?: string;
  /** Chrome keeps the permissions that it has granted across a restart. */
  installed?: boolean;
  /** Tests begin before the model has loaded. */
  cold?: boolean;
  /** With no extension, to show what a page does by itself. */
  bare?: boolean;
  /** The background never runs. */
  silent?: boolean;
  /** Errors that the pages make by themselves. */
  pageErrors?: RegExp;
}

/** Every name resolves to this machine, so the shipped build meets the test pages under the sites' real hosts. */
function launchOptions({ firefoxPrefs, chromeArgs = [], dark, language }: SessionOptions): LaunchOptions {
  if (BROWSER === "chrome") {
    const theme = dark ? ["--blink-settings=preferredColorScheme=0"] : [];
    return {
      args: [
        "--host-resolver-rules=MAP * 127.0.0.1",
        "--ignore-certificate-errors",
        "--no-proxy-server",
        "--disable-gpu",
        "--use-fake-device-for-media-stream",
        "--use-fake-ui-for-media-stream",
        ...LEAN_CHROME,
        ...theme,
        ...chromeArgs,
      ],
      env: { ...process.env, LANGUAGE: language ?? "en" },
    };
  }
  return {
    acceptInsecureCerts: true,
    args: ["--remote-allow-system-access"],
    extraPrefsFirefox: {
      "network.dns.forceResolve": "127.0.0.1",
      "network.proxy.type": 0,
      "media.navigator.streams.fake": true,
      "media.navigator.permission.disabled": true,
      ...LEAN_FIREFOX,
      "extensions.webextOptionalPermissionPrompts": false,
      "extensions.webextensions.uuids": JSON.stringify({ [FIREFOX_ID]: FIREFOX_UUID }),
      // A temporary add-on is uninstalled at exit. These keep its data, as an installed one's is kept.
      "extensions.webextensions.keepStorageOnUninstall": true,
      "extensions.webextensions.keepUuidOnUninstall": true,
      "ui.systemUsesDarkTheme": dark ? 1 : 0,
      // Automation leaves out the system's add-ons, of which a language pack is one.
      ...(language && { "intl.locale.requested": language, "extensions.enabledScopes": 15 }),
      ...firefoxPrefs,
    },
  };
}

/** An extension that Chrome loads through its debugging protocol is a new one at every start. */
async function launchInstalled(name: BrowserName, path: string, options: LaunchOptions, build = buildOf(name)) {
  const browser = await launchBrowser(name, path, {
    ...options,
    args: [...options.args!, `--load-extension=${build}`],
  });
  await vi.waitUntil(async () => (await browser.extensions()).size > 0, PATIENCE_MS);
  return { browser, id: [...(await browser.extensions()).keys()][0]! };
}

/** One browser with the extension, and one chat server. */
export class Session {
  browser!: Browser;
  chat!: Chat;
  tls!: { key: string; cert: string };
  id = "";
  origin = "";
  /** A page of the extension's that stays open: at first, the one that it opens on install. */
  desk?: Page;
  private profile = "";
  private build?: string;
  private pages: Page[] = [];
  private errors: string[] = [];
  /** Errors that the pages of this test make by themselves. */
  expectedErrors?: RegExp;

  constructor(private readonly options: SessionOptions = {}) {}

  async start() {
    const { private: key, cert } = await generate([{ name: "commonName", value: "localhost" }], {
      algorithm: "sha256",
      keyType: "ec",
    });
    this.tls = { key, cert };
    this.chat = await startChat(this.tls);
    this.profile = await mkdtemp(join(tmpdir(), "chaperone-profile-"));
    this.build = await this.options.build?.();
    await this.launch(!this.options.silent);
    if (this.options.cold || this.options.bare) return;
    await this.ask("model.state");
  }

  /** Asks the background as the options page does. */
  async ask<T = unknown>(type: string, body: unknown = null) {
    if (!this.desk) {
      this.desk = await this.extensionPage("options");
      this.pages.pop();
    }
    const answer = await this.desk.evaluate(
      (message) => (globalThis as unknown as { chrome: typeof browser }).chrome.runtime.sendMessage(message),
      { type, body },
    );
    if (answer.error) throw new Error(answer.error);
    return answer.body as T;
  }

  /** In the shared browser, for this test only. */
  async setPolicy(policy: PolicyInput) {
    await this.ask("settings.change", { kind: "policy", policy });
  }

  private async launch(welcomes: boolean) {
    const path = await findTestBrowser(BROWSER);
    if (!path) throw new Error(`${BROWSER} is not installed. Run npm run test:browser.`);
    const options = {
      ...launchOptions(this.options),
      userDataDir: this.profile,
      networkEnabled: false,
      issuesEnabled: false,
      defaultViewport: { width: 1100, height: 720 },
    };
    if (this.options.bare) {
      this.browser = await launchBrowser(BROWSER, path, options);
      return;
    }
    const install = BROWSER === "chrome" && this.options.installed ? launchInstalled : launchWithExtension;
    const { browser, id } = await install(BROWSER, path, options, this.build);
    Object.assign(this, { browser, id });
    this.origin = BROWSER === "chrome" ? `chrome-extension://${id}` : `moz-extension://${FIREFOX_UUID}`;
    // It would otherwise take the focus in the middle of a test.
    if (welcomes) this.desk = await vi.waitUntil(() => this.welcomePage(), { timeout: PATIENCE_MS, interval: 250 });
  }

  private async welcomePage() {
    const isWelcome = (page: Page) => page.evaluate(() => !!document.querySelector(".welcome")).catch(() => false);
    for (const page of await this.browser.pages()) if (await isWelcome(page)) return page;
  }

  async restart(whileClosed?: () => Promise<void>) {
    this.pages = [];
    this.desk = undefined;
    await this.browser.close();
    await whileClosed?.();
    await this.launch(BROWSER === "firefox" || !this.options.installed);
  }

  async stop() {
    await this.browser?.close();
    await this.chat?.close();
    for (const folder of [this.profile, this.build])
      if (folder) await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }

  /** For a process that is being ended, and has no time to wait. */
  kill() {
    process.kill(-this.browser.process()!.pid!, "SIGKILL");
    rmSync(this.profile, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Closes the test's tabs, and fails it if any of them threw or sent more than was expected. */
  async tidy() {
    await expectNothingMore().finally(() => this.closeTabs());
  }

  private async closeTabs() {
    for (const page of this.pages.splice(0)) if (!page.isClosed()) await page.close();
    for (const list of [
      "received",
      "uploaded",
      "files",
      "pictures",
      "tools",
      "pages",
      "visits",
      "sockets",
      "scripted",
    ] as const)
      this.chat[list].length = 0;
    const errors = this.errors.splice(0).filter((error) => !this.expectedErrors?.test(error));
    this.expectedErrors = undefined;
    expect(errors, "errors in the page").toEqual([]);
  }

  async newPage() {
    const page = await this.browser.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("pageerror", (error) => {
      const text = `${error} ${(error as Error).stack}`;
      // Firefox logs an XHR that the wire has failed.
      if (!text.includes("chaperone-stopped:") && !this.options.pageErrors?.test(text)) this.errors.push(text);
    });
    this.pages.push(page);
    return page;
  }

  /** Opens a chat, as in `open("claude.ai?editor=Lexical")`, with the caret in its editor. */
  async open(address = "chatgpt.com") {
    const tab = await this.newTab();
    await tab.page.goto(this.url(address));
    await tab.takeEditor();
    return tab;
  }

  newTab = async () => new ChatTab(await this.newPage(), this.chat);

  url(address: string) {
    const url = new URL(address.includes("://") ? address : `https://${address}`);
    if (url.protocol.startsWith("http")) url.port ||= String(this.chat.port);
    return url.href;
  }

  async extensionPage(name: "popup" | "options", behind?: ChatTab) {
    const page = await this.newPage();
    await behind?.page.bringToFront();
    // Firefox loads the page but never reports the navigation as done.
    const load = () => void page.goto(`${this.origin}/${name}.html`, { timeout: 0 }).catch(() => undefined);
    load();
    await vi.waitUntil(async () => {
      const scheme = await page.evaluate(() => document.querySelector("h1") && location.protocol).catch(() => null);
      // Just after its start, Chrome lists an extension whose pages it does not serve yet.
      if (scheme === "chrome-error:") load();
      return scheme?.endsWith("-extension:");
    }, PATIENCE_MS);
    return page;
  }

  /** The page that puts values into a file, once the extension has opened it. */
  async restorePage() {
    const isIt = (page: Page) =>
      page.evaluate(() => location.pathname === "/restore.html" && !!document.querySelector("h1")).catch(() => false);
    const page = await vi.waitUntil(
      async () => {
        for (const each of await this.browser.pages()) if (await isIt(each)) return each;
      },
      { timeout: PATIENCE_MS, interval: 250 },
    );
    page.setDefaultTimeout(PATIENCE_MS);
    this.pages.push(page);
    await page.bringToFront();
    return page;
  }

  /** The popup as it opens over `tab`. It is a tab here, so it loads while the chat is in front. */
  async popupOver(tab: ChatTab) {
    const page = await this.extensionPage("popup", tab);
    await vi.waitUntil(() => page.evaluate(() => !!document.querySelector(".site")).catch(() => false), PATIENCE_MS);
    await page.bringToFront();
    return page;
  }
}

/** A browser of this file's own, with a fresh profile. */
export function useSession(options?: SessionOptions) {
  const session = new Session(options);
  beforeAll(() => session.start());
  afterEach(() => session.tidy());
  afterAll(() => session.stop());
  return session;
}

const shared = new Session();
let sharedStart: Promise<void> | undefined;

/** The browser that this worker's files take turns with. Its vault and log hold whatever they left. */
export function useSharedSession() {
  beforeAll(
    () => (sharedStart ??= shared.start().then(() => void process.prependOnceListener("SIGTERM", () => shared.kill()))),
  );
  afterEach(async () => {
    // A test may have changed it in the popup or on the options page.
    await shared.tidy().finally(() => shared.setPolicy({}));
  });
  return shared;
}
