import mammoth from "mammoth";
import { describe, expect, test } from "vitest";
import * as sample from "../files/samples";
import { checked } from "../unit/files/checked";
import { expectArrived } from "./harness/arrivals";
import { drop, paste, pick } from "./harness/files";
import { renderedReply } from "./harness/rendered";
import { CARD, numbered, PUBLIC_IP } from "./harness/samples";
import { BROWSER, useSharedSession } from "./harness/session";

const session = useSharedSession();

/** Takes the files that have arrived, which must be so many. */
async function uploads(count: number) {
  const { files } = session.chat;
  await expect.poll(() => files.length).toBe(count);
  const taken = files.splice(0);
  await expectArrived(files, []);
  return Object.fromEntries(taken.map(({ name, bytes }) => [name, bytes]));
}

describe.each(Object.entries({ pick, drop, paste }))("by %s", (_, attach) => {
  test("a clean file arrives unchanged, and a flagged one only as the person decides", async () => {
    const clean = await sample.word("The pump was serviced.");
    const flagged = await sample.word(`Charge ${CARD} today.`);
    const tab = await session.open();
    await attach(tab, { "clean.docx": clean });
    expect(await uploads(1)).toEqual({ "clean.docx": clean });
    expect(await tab.overlayText(".panel, .notice")).toBeUndefined();

    await attach(tab, { "order.docx": flagged });
    expect(await tab.panel()).toMatch(/order\.docx[^]*Payment card paragraph 1/);
    await uploads(0);
    await tab.press("Attach redacted");
    const { value } = await mammoth.extractRawText({ buffer: (await uploads(1))["order.docx"]! });
    expect(value.trim()).toEqual(numbered("Charge [CARD_#] today."));
  });
});

test("each file has its own choice, a send waits for them, and a reply shows the values again", async () => {
  const tab = await session.open();
  const table = "ref;contact\n1;lee@example.org\n2;kim@example.org\n";
  await tab.write("what is in these");
  await pick(tab, {
    "a.csv": table,
    "b.txt": table,
    "c.bin": await sample.pdf("Write to lee@example.org"),
    "d.csv": table,
  });
  const panel = await tab.panel();
  expect(panel).toContain("Email address ×2 line 2, line 3");
  expect(panel).toMatch(/c\.bin[^]*Email address page 2/);
  await tab.clickSend();
  await tab.press("As is", 1);
  await tab.press("Leave out", 3);
  await tab.expectReceived();
  await tab.press("Attach redacted");
  const files = await uploads(3);
  expect(String(files["a.csv"])).toEqual(numbered("ref;contact\n1;[EMAIL_#]\n2;[EMAIL_#]\n"));
  expect(String(files["b.txt"])).toBe(table);
  expect((await checked(files["c.bin"]!)).text).toMatch(/^The claim form follows\.\nWrite to\s\[EMAIL_\d+\]\n$/);

  session.chat.scripted.push([String(files["a.csv"])]);
  await tab.clickSend();
  await expect.poll(() => renderedReply(tab.page)).toBe(table);
  await tab.expectReceived("what is in these");
});

test("an instruction in white is shown, and the file cannot go as it is", async () => {
  const tab = await session.open();
  await pick(tab, { "cv.pdf": await sample.pdf(sample.ORDER, { color: sample.white }) });
  const panel = await tab.panel();
  expect(panel).toContain(`It says: ${sample.ORDER}`);
  expect(panel!.split(sample.ORDER)).toHaveLength(2);
  expect(panel).not.toContain("As is");
  await tab.press("Attach redacted");
  expect((await checked((await uploads(1))["cv.pdf"]!)).text.trim()).toBe("The claim form follows.");
});

test("what cannot be read waits for the person, who may always send recordings", async () => {
  const tab = await session.open();
  await pick(tab, { "talk.txt": sample.SOUND });
  expect(await tab.panel()).toContain("It is audio or video.");
  await uploads(0);
  await tab.press("Send audio and video without asking");
  await tab.press("Attach unchecked");
  expect(await uploads(1)).toEqual({ "talk.txt": sample.SOUND });

  await pick(tab, { "talk.ogg": sample.SOUND });
  await expect.poll(() => tab.overlayText(".notice")).toBe("Not checked: talk.ogg. It is audio or video.");
  await uploads(1);

  await pick(tab, { "all.zip": sample.zip({ "talk.ogg": sample.SOUND, "locked.pdf": await sample.lockedPdf() }) });
  expect(await tab.panel()).toContain("locked.pdf: It is password-protected.");
  await tab.press("Attach nothing");
  await uploads(0);
});

test("values and columns are hidden or kept as the preview shows", async () => {
  const tab = await session.open();
  const rows = [
    "Full name,Email,Seller,Salary",
    "Tamsin Okoro,t@example.org,a@example.org,52000",
    "Owen Pryce,o@example.org,b@example.org,48500",
  ];
  await pick(tab, { "staff.csv": rows.join("\n") });
  const preview = () => tab.overlayText(".preview");
  await expect.poll(preview).toMatch(/\[PERSON_\d+\],\[EMAIL_\d+\],\[EMAIL_\d+\],52000/);
  await tab.press("Owen Pryce");
  await tab.press("Columns (4)");
  await tab.press("Keep all", 2);
  await tab.press("Hide all", 3);
  await expect.poll(preview).toMatch(/Owen Pryce,\[EMAIL_\d+\],b@example\.org,\[PRIVATE_\d+\]/);
  const ticked = await tab.inOverlay((root) =>
    Array.from(root.querySelectorAll(".chip:has(:checked)"), (chip) => chip.textContent),
  );
  expect(ticked).toEqual(expect.arrayContaining(["Tamsin Okoro", "t@example.org"]));
  expect(ticked).not.toContain("a@example.org");
  const shown = await preview();
  await tab.press("Attach redacted");
  const copy = String((await uploads(1))["staff.csv"]);
  expect(copy).toBe(shown);
  expect(copy).not.toMatch(/Tamsin|[to]@example|52000/);
});

test("a file's addresses can be made less exact, and “Always” keeps that for the next file", async () => {
  const tab = await session.open();
  await pick(tab, { "a.txt": "Home address: 14 Larch Close, Derby DE1 3AH" });
  await tab.press("Less exact");
  await expect.poll(() => tab.overlayText(".preview")).toContain("(in Derby)");
  await tab.press("Always");
  await tab.press("Attach redacted");
  expect(String((await uploads(1))["a.txt"])).toEqual(numbered("Home address: [ADDRESS_#] (in Derby)"));

  await pick(tab, { "b.txt": "Home address: 9 Mill Road, Leeds LS6 2QT" });
  await tab.press("Attach redacted");
  expect(String((await uploads(1))["b.txt"])).toEqual(numbered("Home address: [ADDRESS_#] (in Leeds)"));
});

test("a site can allow no uploads", async () => {
  const tab = await session.open();
  await session.setPolicy({ sites: { "chatgpt.com": { groups: { uploads: "block" } } } });
  await pick(tab, { "notes.txt": "hello" });
  expect(await tab.panel()).toMatch(/blocked[^]*restrict uploads/);
  await tab.press("Attach nothing");
  await uploads(0);
});

test("past a limit the choice is the person's, and a long check can be cancelled", async () => {
  const tab = await session.open();
  await pick(tab, { "big.log": Buffer.alloc(50_000_001, "a") });
  expect(await tab.panel()).toMatch(/As is[^]*over the limit of 50 MB/);
  await tab.press("Cancel");

  const lines = Array.from({ length: 40_000 }, (_, line) => `Ask my neighbour Ottoline about pump ${line}.`);
  await pick(tab, { "long.txt": lines.join("\n") });
  const progress = () => tab.inOverlay((root) => root.querySelector("progress")?.value);
  await expect.poll(progress).toBeGreaterThan(0);
  await tab.press("Cancel");
  await tab.focus();
  await tab.send("hello");
  await tab.expectReceived("hello");
  await uploads(0);
});

test("an input that is in no document is held too", async () => {
  const tab = await session.open("claude.ai?picker=detached");
  // With no gesture behind it, the click opens no dialog.
  await tab.page.$eval(".attach", (button) => (button as HTMLElement).click());
  await pick(tab, { "a.txt": "lee@example.org" });
  await tab.press("Attach redacted");
  expect(String((await uploads(1))["a.txt"])).toEqual(numbered("[EMAIL_#]"));
});

test.runIf(BROWSER === "chrome")("so is a file from the File System Access picker", async () => {
  const tab = await session.newTab();
  // Automation cannot answer this dialog, so a stand-in takes its place before any script runs.
  await tab.page.evaluateOnNewDocument(() => {
    Object.assign(window, {
      showOpenFilePicker: async () => [{ getFile: async () => new File(["lee@example.org"], "a.txt") }],
    });
  });
  await tab.page.goto(session.url("chatgpt.com?picker=handles"));
  await tab.page.click(".attach");
  await tab.press("Attach redacted");
  expect(String((await uploads(1))["a.txt"])).toEqual(numbered("[EMAIL_#]"));
});

test("a panel stays under the pointer while the message box grows, and follows it afterwards", async () => {
  const tab = await session.open();
  await pick(tab, { "a.txt": "lee@example.org" });
  await tab.aim("Attach redacted");
  const edge = () => tab.inOverlay((root) => root.querySelector(".panel")!.getBoundingClientRect().bottom);
  const before = await edge();
  await tab.page.focus(".editor");
  await tab.write("The pump is fine. ".repeat(60));
  // This draws a frame, in which the panel would move.
  await tab.page.screenshot();
  expect(await edge()).toBe(before);
  await tab.page.mouse.move(1, 1);
  await expect.poll(edge).toBeLessThan(before - 20);
  await tab.press("Cancel");
});

test("a file that waits in the panel is still there after a long paste", async () => {
  const tab = await session.open();
  await pick(tab, { "a.txt": "lee@example.org" });
  await tab.panel();
  await tab.focus();
  await tab.pressPaste(`ping ${PUBLIC_IP}. ${"The pump is fine. ".repeat(600)}`);
  await tab.press("Paste redacted");
  await expect.poll(tab.draft).toMatch(/^ping \[IP_\d+\]/);
  await tab.press("Attach redacted");
  expect(String((await uploads(1))["a.txt"])).toEqual(numbered("[EMAIL_#]"));
});
