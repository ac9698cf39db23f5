import { availableParallelism } from "node:os";
import { PDFDocument } from "pdf-lib";
import { expect, test } from "vitest";
import { pixelsOf, shot } from "../files/pictures";
import * as sample from "../files/samples";
import { checked } from "../unit/files/checked";
import type { ChatTab } from "./harness/chat-tab";
import { drop, paste, pick } from "./harness/files";
import { renderedReply } from "./harness/rendered";
import { CARD, numbered } from "./harness/samples";
import { BROWSER, useSession } from "./harness/session";

// Labels are read back from pixels, so their numbers must not depend on which files ran before.
const session = useSession();

async function uploaded() {
  await expect.poll(() => session.chat.files.length).toBe(1);
  return session.chat.files.pop()!;
}

/** Where the page and its boxes are, once it is shown. */
async function rectangles(tab: ChatTab) {
  const all = () =>
    tab.inOverlay((root) =>
      Array.from(root.querySelectorAll("canvas, .box"), (each) => each.getBoundingClientRect().toJSON() as DOMRect),
    );
  await expect.poll(async () => (await all())?.length).toBeGreaterThan(0);
  return (await all())!;
}

test("a long screenshot, whose lines are shared out between workers, loses every value and keeps its order", async () => {
  const tab = await session.open();
  const lines = Array.from(
    { length: 24 },
    (_, at) => `Order ${at + 10} was packed, so write to desk${at}@example.org about it`,
  );
  await pick(tab, { "long.png": await shot(lines) });
  await tab.press("Attach redacted");
  const { text } = await checked((await uploaded()).bytes);
  expect(text).not.toMatch(/desk\d|example/);
  expect(text.match(/(?<=Order )\d+/g)).toEqual(lines.map((_, at) => String(at + 10)));
});

test.runIf(BROWSER === "chrome" && availableParallelism() > 1)("a picture's helpers end with its check", async () => {
  const client = await session.browser.target().createCDPSession();
  const helpers = async () =>
    (await client.send("Target.getTargets")).targetInfos.filter(({ url }) => url.endsWith("/worker/helper.js"));
  const tab = await session.open();
  await pick(tab, {
    "long.png": await shot(Array(24).fill("The pump was serviced, and the belt was changed as well.")),
  });
  await expect.poll(helpers).not.toEqual([]);
  await tab.press("Cancel");
  await expect.poll(helpers).toEqual([]);
  await client.detach();
});

test("a clean screenshot goes unchanged, and a flagged one with the boxes that the person chose", async () => {
  const tab = await session.open();
  const clean = await shot(["The pump was serviced."]);
  await drop(tab, { "clean.png": clean });
  expect((await uploaded()).bytes).toEqual(clean);
  expect(await tab.overlayText(".panel")).toBeUndefined();

  await paste(tab, { "shot.png": await shot(["Project Heron", "Write to lee@example.org", `Card ${CARD} was used`]) });
  expect(await tab.panel()).toMatch(/Email address[^]*Payment card/);
  const [picture, , card] = await rectangles(tab);
  const { mouse, keyboard } = tab.page;
  await mouse.click(card!.x + 5, card!.y + 5);
  await mouse.move(picture!.x + 10, picture!.y + 0.1 * picture!.height);
  await mouse.down();
  await mouse.move(picture!.x + picture!.width / 3, picture!.y + 0.36 * picture!.height, { steps: 3 });
  await mouse.up();
  await tab.press("Add a box");
  for (let step = 0; step < 45; step++) await keyboard.press("ArrowRight");
  await tab.press("Attach redacted");

  const { name, bytes } = await uploaded();
  const { text } = await checked(bytes);
  expect([name, text]).toEqual(["shot.png", expect.stringContaining(CARD)]);
  expect(text).not.toMatch(/Heron|lee@|example/);
  expect((await pixelsOf(bytes)).data[4 * (60 * 640 + 540)]).toBe(0);

  session.chat.scripted.push([`Write to [EMAIL_${/EMAIL.?(\d+)/.exec(text)![1]}].`]);
  await tab.focus();
  await tab.send("what does it say");
  await expect.poll(() => renderedReply(tab.page)).toBe("Write to lee@example.org.");
});

test("a scanned PDF comes back as a PDF", async () => {
  const document = await PDFDocument.create();
  const scan = await document.embedJpg(new Uint8Array(await shot(["Write to lee@example.org"], { type: "jpeg" })));
  document.addPage([400, 300]).drawImage(scan, { y: 200, width: 384, height: 36 });
  const tab = await session.open();
  await pick(tab, { "scan.pdf": await document.save() });
  await tab.press("Attach redacted");
  const { name, bytes } = await uploaded();
  const { format, text } = await checked(bytes);
  expect([name, format, text.trim()]).toEqual(["scan.pdf", "pdf", numbered("Write to [EMAIL_#]")]);
});

test("a PDF's pages are shown with their boxes, and more can be drawn on any of them", async () => {
  const tab = await session.open();
  await pick(tab, { "claim.pdf": await sample.pdf("Write to lee@example.org or kim@example.org") });
  await expect.poll(() => tab.overlayText(".place")).toBe("Page 2 of 2");
  const [, , kim] = await rectangles(tab);
  await tab.page.mouse.click(kim!.x + kim!.width / 2, kim!.y + kim!.height / 2);
  await tab.press("Previous page");
  await expect.poll(() => tab.overlayText(".place")).toBe("Page 1 of 2");
  const [page] = await rectangles(tab);
  await tab.page.mouse.move(page!.x + 5, page!.y + 0.12 * page!.height);
  await tab.page.mouse.down();
  await tab.page.mouse.move(page!.x + page!.width / 2, page!.y + 0.22 * page!.height, { steps: 3 });
  await tab.page.mouse.up();
  await tab.press("Attach redacted");
  const { format, text } = await checked((await uploaded()).bytes);
  expect([format, text.trim()]).toEqual(["pdf", numbered("Write to [EMAIL_#] or kim@example.org")]);
});

test("a picture of a kind that needs ImageMagick is read and shown, and goes as a JPEG", async () => {
  const tab = await session.open();
  await pick(tab, { "photo.avif": await shot([`Card ${CARD} was used`], { type: "avif" }) });
  expect(await rectangles(tab)).toHaveLength(2);
  await tab.press("Attach redacted");
  const { name, bytes } = await uploaded();
  const { text } = await checked(bytes);
  // The edge of a black box may be read as a letter.
  expect([name, text]).toEqual(["photo.jpg", expect.stringMatching(/^Card.*CARD.*was used/)]);
  expect(text).not.toContain("111");
});
