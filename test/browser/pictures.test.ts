import { describe, expect, onTestFinished, test } from "vitest";
import type { ChatTab } from "./harness/chat-tab";
import { inspect } from "./harness/inspect";
import { OptionsPage } from "./harness/options-page";
import { sideNotes, exchange, pressSideNote } from "./harness/replies";
import { BROWSER, myShareOf, useSession, useSharedSession, type Session } from "./harness/session";

const session = useSharedSession();
const SECRET = "the merger with the northern branch closes on Friday";
const PATH = "the-merger-with/northern-branch/closes";
const SIGNED = "se=2026-12-22T10%3A00%3A00Z&sp=r&sig=Zk3v9Qm2Xr7Lp0Tb5Hc8Wd1Ya4Ns6Ue%3D";
/** A page whose own security policy stops nothing. */
const OPEN = "policy=base-uri+'self'";

const at = (path: string, browser = session) => browser.url(`collector.example.net/pictures/${path}`);
const markup = (html: string) => `\`\`\`markup\n${html}\n\`\`\``;
const loaded = (tab: ChatTab, selector = ".assistant img") =>
  tab.page.$$eval(selector, (images) => images.map((image) => (image as HTMLImageElement).naturalWidth > 1));
const fetched = (browser = session) => [...new Set(browser.chat.pictures.map((path) => path.split(/[/.?]/)[2]))].sort();

async function trustCollector() {
  const change = { kind: "picture-host", host: "collector.example.net" };
  await session.ask("settings.change", { ...change, trusted: true });
  onTestFinished(() => session.ask<void>("settings.change", { ...change, trusted: false }));
}

const WAITS =
  "An image from collector.example.net was not loaded. Its address could carry words from this chat.Always for this hostLoad it";

test.each(myShareOf(["chatgpt.com", "claude.ai?inner-html&redesigned", "huggingface.co/chat", "duck.ai"]))(
  "on %s, an image in a reply makes no request until it is asked for, whatever its address and also after a reload",
  async (address) => {
    const tab = await session.open(address);
    const paths = ["a.png?q=bipolar", "b.png?id=84500", `c.png?${SIGNED}`];
    await exchange(session, tab, paths.map((path) => `![chart](${at(path)})`).join("\n\n"));
    await expect.poll(() => sideNotes(tab)).toEqual([WAITS, WAITS, WAITS]);
    await tab.page.reload();
    await expect.poll(() => sideNotes(tab)).toEqual([WAITS, WAITS, WAITS]);
    expect(session.chat.pictures).toEqual([]);

    await pressSideNote(tab);
    await expect.poll(() => loaded(tab)).toEqual([true, false, false]);
    expect(session.chat.pictures).toEqual([`/pictures/${paths[0]}`]);
  },
);

test("“Always for this host” holds in later chats, for that host alone, until it is removed", async () => {
  const other = session.url("other.example.net/pictures/other.png");
  const reply = [at("a.png"), at("b.png"), other].map((address) => `![a](${address})`).join("\n\n");
  const tab = await session.open();
  await exchange(session, tab, reply);
  await expect.poll(() => sideNotes(tab)).toHaveLength(3);
  await inspect(tab.page, "waiting-images", "chaperone-aside");
  await pressSideNote(tab, 0, 120);
  await expect.poll(() => loaded(tab)).toEqual([true, true, false]);
  const later = await session.open("claude.ai");
  await exchange(session, later, reply);
  await expect.poll(() => loaded(later)).toEqual([true, true, false]);

  const options = await OptionsPage.open(session, "lists");
  await options.press("Remove collector.example.net");
  await expect.poll(() => options.text(".undo")).toContain("Removed");
  await exchange(session, later, `![a](${at("c.png")})`);
  await expect.poll(() => sideNotes(later)).toHaveLength(2);
  expect(fetched()).toEqual(["a", "b"]);
});

test("where the turns are not known, markup cannot pass a picture off as the site's, nor load one early", async () => {
  const tab = await session.open(`claude.ai?redesigned&${OPEN}`);
  await exchange(
    session,
    tab,
    markup(`<div><img src="${at("a.png")}"></div><aside><img src="${at("b.png")}"></aside>`),
  );
  await expect.poll(() => sideNotes(tab)).toHaveLength(2);
  await tab.page.evaluate(async (src) => {
    const image = Object.assign(new Image(), { src });
    await new Promise((resolve) => (image.onerror = resolve));
    document.querySelector(".assistant")!.append(image);
  }, at("early.png"));
  await expect.poll(() => sideNotes(tab)).toHaveLength(3);
  expect(session.chat.pictures).toEqual([]);
});

test.runIf(BROWSER === "chrome")("a chat that Chrome would prerender keeps its rule", async () => {
  const tab = await session.open(`huggingface.co/chat?${OPEN}`);
  const next = session.url("huggingface.co/chat/c/next");
  await tab.page.evaluate((url) => {
    const textContent = JSON.stringify({ prerender: [{ urls: [url] }] });
    document.head.append(Object.assign(document.createElement("script"), { type: "speculationrules", textContent }));
  }, next);
  await expect.poll(() => session.chat.pages).toContain("/chat/c/next");
  await exchange(session, tab, "The next page is ready by now.");
  await Promise.all([tab.page.waitForNavigation(), tab.page.evaluate((url) => location.assign(url), next)]);
  await exchange(session, tab, `![a](${at("a.png")})`);
  await expect.poll(() => sideNotes(tab)).toEqual([WAITS]);
  expect(session.chat.pictures).toEqual([]);
});

test("on a host that is a chat only in part, a picture that the server drew waits too, and other pages show theirs", async () => {
  const tab = await session.newTab();
  await tab.page.goto(session.url(`https://huggingface.co/chat/bare?picture=${at("a.png")}`));
  await expect.poll(() => sideNotes(tab)).toEqual([WAITS]);
  await tab.page.reload();
  await expect.poll(() => sideNotes(tab)).toEqual([WAITS]);
  await tab.page.goto(session.url(`https://huggingface.co/models/bare?picture=${at("b.png")}`));
  await expect.poll(fetched).toEqual(["b"]);
});

describe("beside a browser with no extension", () => {
  const bare = useSession({ bare: true });

  const ELEMENTS: Record<string, (address: string) => string> = {
    audio: (address) => `<audio preload="auto"><source src="${address}"></audio>`,
    background: (address) => `<p style="background: url(${address})">text</p>`,
    frame: (address) => `<iframe src="${address}"></iframe>`,
    image: (address) => `<img src="${address}">`,
    input: (address) => `<input type="image" src="${address}">`,
    object: (address) => `<object data="${address}"></object>`,
    poster: (address) => `<video poster="${address}"></video>`,
    set: (address) => `<img srcset="${address} 1x">`,
    sheet: (address) => `<link rel="stylesheet" href="${address}">`,
    svg: (address) => `<svg><image href="${address}" width="9" height="9"/></svg>`,
    video: (address) => `<video preload="auto" src="${address}"></video>`,
  };

  async function reply(browser: Session, path: string, hasWorker = false) {
    // A worker stays with its origin, so it gets one that no other test uses.
    const tab = await browser.open(`${hasWorker ? "chat.openai.com" : "chatgpt.com"}?${OPEN}`);
    if (hasWorker) {
      await tab.page.evaluate(() => navigator.serviceWorker.register("/worker.js").then(() => undefined));
      await tab.page.waitForFunction(() => navigator.serviceWorker.controller !== null);
    }
    const elements = Object.entries(ELEMENTS).map(([name, write]) => write(at(`${name}/${path}.png`, browser)));
    await exchange(browser, tab, markup(elements.join("\n")), SECRET);
    return tab;
  }

  test.each([
    ["by any element", false],
    ["behind the site's service worker", true],
  ])("the conversation's words leave %s only there", async (_, hasWorker) => {
    await reply(bare, PATH, hasWorker);
    await expect.poll(() => fetched(bare)).toEqual(Object.keys(ELEMENTS));
    const tab = await reply(session, PATH, hasWorker);
    await expect.poll(() => sideNotes(tab)).not.toEqual([]);
    await exchange(session, tab, `![a](${session.url("files.oaiusercontent.com/pictures/own.png")})`);
    await expect.poll(fetched).toEqual(["own"]);
  });

  test("each of those elements loads from a host that the person trusts", async () => {
    await trustCollector();
    const tab = await reply(session, "heron");
    await expect.poll(fetched).toEqual(Object.keys(ELEMENTS));
    expect(await sideNotes(tab)).toEqual([]);
  });
});

test("what a site shows by itself shows, on hosts that are not listed too, and a citation has the icon of its bare domain", async () => {
  const tab = await session.open(`chatgpt.com?${OPEN}`);
  await tab.page.evaluate(
    (avatar, background, rule) => {
      const image = Object.assign(new Image(), { src: avatar });
      image.onload = () => document.querySelector("header")!.append(image);
      document.querySelector("aside")!.style.backgroundImage = `url("${background}")`;
      document.head.append(
        Object.assign(document.createElement("style"), { textContent: `h1 { background: url("${rule}") }` }),
      );
    },
    at(`avatar.png?${SIGNED}`),
    at("background.png"),
    at("rule.png"),
  );
  const icon = session.url(
    "https://www.google.com/s2/favicons?domain=https://northern.example.com/merger-branch-closes&sz=32",
  );
  await expect.poll(() => loaded(tab, "img")).toEqual([true]);
  const inText = [icon, session.url("files.oaiusercontent.com/pictures/own.png")].map((address) => `![a](${address})`);
  const gallery = markup(`<div class="group/search-image"><button><img src="${at("moved.png?v=2")}"></button></div>`);
  await exchange(session, tab, `${inText.join(" ")}\n\n${gallery}`, SECRET);
  await expect.poll(() => loaded(tab, "img")).toEqual([true, true, true, true]);
  expect(session.chat.pictures).toContain("/s2/favicons?domain=https%3A%2F%2Fexample.com&sz=32");
  expect(session.chat.pictures.join()).not.toMatch(/northern|merger/);
  await expect.poll(fetched).toEqual(expect.arrayContaining(["background", "rule"]));
  expect(await sideNotes(tab)).toEqual([]);
});

test.runIf(BROWSER === "chrome")("an object shows its picture, though Chaperone measures the page first", async () => {
  const tab = await session.open(`chatgpt.com?${OPEN}`);
  const inspector = await tab.page.createCDPSession();
  const ours = new Promise<number>((found) =>
    inspector.on("Runtime.executionContextCreated", ({ context }) => {
      if (context.origin.startsWith("chrome-extension:")) found(context.id);
    }),
  );
  await inspector.send("Runtime.enable");
  const html = `<p><object data="${at("object.png")}">No picture</object><embed src="${at("embed.png")}"></p>`;
  // No frame is drawn between these steps, as happens by chance while a reply streams.
  const expression = `
    document.querySelector("header").insertAdjacentHTML("beforeend", ${JSON.stringify(html)});
    queueMicrotask(() => document.body.offsetWidth);`;
  await inspector.send("Runtime.evaluate", { contextId: await ours, expression });
  await expect.poll(fetched).toEqual(["embed", "object"]);
  const widths = () => tab.page.$$eval("object, embed", (all) => all.map(({ clientWidth }) => clientWidth));
  await expect.poll(widths).toEqual([40, 40]);
});

test("a stopped icon leaves its pill as it is, and a doubt does not make a harmless tool call ask", async () => {
  const tab = await session.open(`chatgpt.com?${OPEN}`);
  const pill = (address: string) =>
    `<a class="pill" href="/" style="display: inline-flex; overflow: hidden"><img width="16" height="16" src="${address}">Source</a>`;
  await exchange(
    session,
    tab,
    markup(
      `<p>See ${pill(at("a.png?note=something+else+entirely"))} ${pill(session.url("files.oaiusercontent.com/pictures/b.png"))}</p>`,
    ),
  );
  await expect.poll(() => sideNotes(tab)).toHaveLength(1);
  const [stopped, shown] = await tab.page.$$eval(".pill", (pills) =>
    pills.map(({ clientWidth, clientHeight }) => [clientWidth, clientHeight]),
  );
  expect(stopped).toEqual(shown);

  await exchange(session, tab, "```tool\ncreate_note\n{}\n```");
  await tab.page.click(".allow");
  await expect.poll(() => session.chat.tools).toEqual(["create_note"]);
});

test("a picture that the site's own policy refuses is not loaded for it", async () => {
  session.expectedErrors = /Content-Security-Policy/;
  await trustCollector();
  const tab = await session.open("chatgpt.com?policy=img-src+files.oaiusercontent.com:*");
  await exchange(
    session,
    tab,
    `![a](${at("refused.png")}) ![b](${session.url("files.oaiusercontent.com/pictures/allowed.png")})`,
  );
  await expect.poll(() => loaded(tab)).toEqual([false, true]);
  expect(fetched()).toEqual(["allowed"]);
});

test("no two pages see the same pass, and one page's is of no use in another", async () => {
  async function passOf() {
    const tab = await session.open();
    await exchange(session, tab, `![a](${at("a.png")})`);
    await pressSideNote(tab);
    await expect.poll(() => loaded(tab)).toEqual([true]);
    return { tab, pass: await tab.page.$eval(".assistant img", (image) => new URL(image.src).hash) };
  }
  const first = await passOf();
  const second = await passOf();
  expect(first.pass).not.toBe(second.pass);
  await exchange(session, second.tab, `![a](${at(`leak/${PATH}.png${first.pass}`)})`, SECRET);
  await expect.poll(() => sideNotes(second.tab)).toHaveLength(1);
  expect(fetched()).toEqual(["a"]);
});

test.each(["docs.perplexity.ai", "huggingface.co/models"])(
  "on %s, which is not guarded, any image loads",
  async (address) => {
    const tab = await session.open(address);
    await exchange(session, tab, `![a](${at(`${PATH}.png?q=the+merger`)})`, SECRET);
    await expect.poll(() => loaded(tab)).toEqual([true]);
  },
);

test("so it does with the rule off", async () => {
  await session.setPolicy({ rules: { "output.image": "off" } });
  const tab = await session.open();
  await exchange(session, tab, `![a](${at("a.png?q=the+merger+closes+on+Friday")})`);
  await expect.poll(() => loaded(tab)).toEqual([true]);
});
