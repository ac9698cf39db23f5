// Saved pages have no scripts, so the test stands in for the site: it notes what the editor holds when a key or a
// click reaches the page.
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:https";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { renderedText } from "../browser/harness/rendered";
import { numbered } from "../browser/harness/samples";
import { useSession } from "../browser/harness/session";
import { LANDMARKS, type Landmarks } from "./landmarks";

interface Saved {
  file: string;
  host: string;
  /** The parts that it must have, of `composer` and `replies`. */
  has?: string[];
  /** For a page that the host's usual ones do not fit. */
  landmarks?: Partial<Landmarks>;
}

const FOLDER = process.env.CHAPERONE_PAGES!;
const PAGES: Saved[] = JSON.parse(readFileSync(join(FOLDER, "SOURCES.json"), "utf8"));
const STYLES = existsSync(join(FOLDER, "layout.css")) ? readFileSync(join(FOLDER, "layout.css"), "utf8") : "";
const VALUE = "ana@example.org";
const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16"/>';
const CONTROLS = 'button, [role="button"]';

// Firefox reports each picture that the test keeps from loading.
const session = useSession({ pageErrors: /Content-Security-Policy/ });
let server: Server;
const port = () => (server.address() as AddressInfo).port;
/** The path of every request that is not for a page. */
const asked: string[] = [];

beforeAll(async () => {
  server = createServer(session.tls, ({ url = "" }, response) => {
    const { pathname, search } = new URL(url, "https://saved.test");
    const page = PAGES[Number(/^\/c\/saved-(\d+)$/.exec(pathname)?.[1])];
    if (!page) {
      asked.push(pathname);
      return void response.writeHead(200, { "content-type": "image/svg+xml" }).end(PICTURE);
    }
    response.writeHead(200, {
      "content-type": "text/html; charset=utf-8",
      "content-security-policy": `default-src 'none'; style-src 'unsafe-inline'${search ? "; img-src https:" : ""}`,
    });
    // Pictures keep their hosts, and come from this server.
    const saved = readFileSync(join(FOLDER, page.file), "utf8")
      .replace(/(?<=<img\b[^<>]*\ssrc="https:\/\/[^/"]+)\//g, `:${port()}/`)
      .replaceAll(' loading="lazy"', "");
    response.end(`${saved}<style>${STYLES}</style>`);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
});
afterAll(() => server.close().closeAllConnections());

describe.each(PAGES.map((page, index) => ({ ...page, index })))(
  "$file",
  ({ host, index, landmarks, has = ["composer", "replies"] }) => {
    const { composer, send, person, assistant } = { ...LANDMARKS[host], ...landmarks } as Landmarks;

    async function open() {
      expect(composer, `landmarks for ${host}`).toBeDefined();
      const tab = await session.newTab();
      await tab.page.goto(`https://${host}:${port()}/c/saved-${index}`);
      await tab.page.evaluate((selector) => {
        // A page that was saved with no message box gets a plain one, so that a value can be sent from it.
        if (!document.querySelector(selector))
          document.body.append(Object.assign(document.createElement("textarea"), { placeholder: "Ask anything" }));
        const editor = document.querySelector<HTMLElement>(selector) ?? document.body.lastElementChild!;
        editor.classList.add("editor");
        const heard: string[] = [];
        Object.assign(window, { heard });
        function hear(event: Event) {
          if (event instanceof KeyboardEvent && event.key !== "Enter") return;
          event.preventDefault();
          heard.push(((editor as HTMLTextAreaElement).value ?? editor.textContent).trim().replaceAll("\u00a0", " "));
        }
        for (const type of ["keydown", "click"]) document.addEventListener(type, hear);
      }, composer);
      await tab.focus();
      await tab.shortcut("a");
      await tab.type(`mail ${VALUE}`);
      await expect.poll(tab.marks).toContain(`redact: ${VALUE}`);
      return { tab, heard: () => tab.page.evaluate(() => (window as unknown as { heard: string[] }).heard) };
    }

    test("every picture is fetched with no click", async () => {
      const tab = await session.newTab();
      asked.length = 0;
      await tab.page.goto(`https://${host}:${port()}/c/saved-${index}?pictures`);
      const wanted = await tab.page.$$eval('img[src^="https:"]', (images) =>
        images.map(({ src }) => new URL(src).pathname),
      );
      await expect.poll(() => asked).toEqual(expect.arrayContaining(wanted));
      expect(await tab.page.$("chaperone-aside, [data-chaperone-stopped]")).toBeNull();
    });

    test.runIf(has.includes("composer"))("the composer is guarded", async () => {
      const { tab, heard } = await open();
      expect(await tab.page.$eval(".editor", (editor, selector) => editor.matches(selector), composer)).toBe(true);
      await tab.enter();
      await expect.poll(heard).toEqual([numbered("mail [EMAIL_#]")]);
    });

    test.runIf(has.includes("composer"))("the send button is guarded", async ({ skip }) => {
      const { tab, heard } = await open();
      const button = await tab.page.$(send);
      if (!button) return skip("The page was saved without one.");
      await button.evaluate((control) => {
        for (const name of ["disabled", "aria-disabled"]) control.removeAttribute(name);
        (control as HTMLElement).click();
      });
      await expect.poll(heard).toEqual([numbered("mail [EMAIL_#]")]);
    });

    test.runIf(has.includes("composer"))("no other button is held", async () => {
      const { tab } = await open();
      const held = await tab.page.$$eval(`:is(${CONTROLS}):not(${send}, :disabled)`, (controls) =>
        controls.flatMap((control) => {
          let reached = false;
          control.addEventListener("click", () => (reached = true));
          control.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }));
          return reached ? [] : [control.ariaLabel ?? control.outerHTML.slice(0, 200)];
        }),
      );
      expect(held).toEqual([]);
    });

    test.runIf(has.includes("replies"))("replies show the value, and the person's turns the placeholder", async () => {
      const { tab, heard } = await open();
      await tab.enter();
      await expect.poll(heard).toHaveLength(1);
      const sent = (await heard())[0]!;
      const mark = (selector: string) =>
        tab.page.$$eval(
          selector,
          (turns, text) =>
            turns.map((turn) => turn.append(Object.assign(document.createElement("p"), { textContent: `${text} now` })))
              .length,
          sent,
        );
      const counts = { person: await mark(person), assistant: await mark(assistant) };
      expect(Math.min(counts.person, counts.assistant), "turns of each side").toBeGreaterThan(0);

      async function lastLine(selector: string, nth: number) {
        const line = `document.querySelectorAll(${JSON.stringify(selector)})[${nth}].lastElementChild`;
        await tab.page.evaluate(`${line}.scrollIntoView(); new Promise(requestAnimationFrame)`);
        return renderedText(tab.page, line);
      }
      for (let nth = 0; nth < counts.assistant; nth++)
        await expect.poll(() => lastLine(assistant, nth)).toBe(`mail ${VALUE} now`);
      for (let nth = 0; nth < counts.person; nth++) expect(await lastLine(person, nth)).toBe(`${sent} now`);
    });
  },
);
