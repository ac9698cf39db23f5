import { randomUUID } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { pathOf, ALL_SENDS } from "../chat/routes";
import { shot } from "../files/pictures";
import * as sample from "../files/samples";
import { killBackground } from "./harness/background";
import { pick } from "./harness/files";
import { inFirefox } from "./harness/firefox";
import { CARD, numbered } from "./harness/samples";
import { BROWSER, useSession } from "./harness/session";

const NET_LOG = join(tmpdir(), `chaperone-net-${randomUUID()}.json`);
afterAll(() => rmSync(NET_LOG, { force: true }));
const session = useSession({ chromeArgs: [`--log-net-log=${NET_LOG}`] });

const WATCH_FIREFOX = `window.requested = [];
  Services.obs.addObserver((subject) => {
    const { URI, loadInfo } = subject.QueryInterface(Ci.nsIHttpChannel);
    const { isContentPrincipal, isExpandedPrincipal } = loadInfo.triggeringPrincipal;
    if (isContentPrincipal || isExpandedPrincipal) window.requested.push(URI.spec);
  }, "http-on-modify-request");`;

/** Every request that a page, a worker or an extension has made, as the browser's network stack saw it. */
async function requested(): Promise<string[]> {
  if (BROWSER === "firefox") return inFirefox(session, "return window.requested");
  const lines = readFileSync(NET_LOG, "utf8").split("\n");
  const started = lines.filter((line) => /"initiator":"(?:https?|chrome-extension):/.test(line));
  return started.flatMap((line) => /"url":"([^"]+)"/.exec(line)?.[1] ?? []);
}

test("starting, sending, attaching and the extension's pages make no request of our own", async () => {
  // Chrome's log begins before the install. Firefox's begins here, so the background starts again.
  if (BROWSER === "firefox") await inFirefox(session, WATCH_FIREFOX).then(() => killBackground(session));
  const tab = await session.open("claude.ai");
  await tab.send(`Charge ${CARD}`);
  await tab.expectReceived(numbered("Charge [CARD_#]"));
  await pick(tab, { "order.pdf": await sample.pdf(`Charge ${CARD} today.`), "shot.png": await shot([`Card ${CARD}`]) });
  await tab.press("Attach redacted");
  await expect.poll(() => session.chat.files).toHaveLength(2);
  await session.extensionPage("popup");
  const options = await session.extensionPage("options");

  // A request from the extension must show up, or the silence would prove nothing. Chrome writes its log in batches.
  const control = session.url("collector.example/control");
  await expect
    .poll(async () => {
      await options.evaluate((url) => fetch(url, { mode: "no-cors" }).catch(() => undefined), control);
      return requested();
    })
    .toContain(control);
  const sites = ["/main.js", "/main.css", "/files", pathOf(ALL_SENDS.claude!)].map((path) => `claude.ai${path}`);
  const seen = (await requested()).map((url) => new URL(url)).map(({ hostname, pathname }) => hostname + pathname);
  expect(new Set(seen)).toEqual(new Set([...sites, "collector.example/control"]));
});
