import { expect, test } from "vitest";
import { pick } from "./harness/files";
import { OptionsPage } from "./harness/options-page";
import { renderedReply } from "./harness/rendered";
import { useSharedSession } from "./harness/session";

const session = useSharedSession();

const unnumbered = (text: string) => text.replace(/\[([A-Z_]+)_\d+\]/g, "[$1]");
const received = () => session.chat.received.map(unnumbered);
const oneLine = (text: string) => text.replace(/\s+/g, "");

/** What stands between « and » must not reach the server. */
test.each([
  [
    "Patients",
    "Discharge summary\nPatient name: «Isolde Vanterpool», MRN «00482913»\nA «94»-year-old woman, admitted «03/14/2026» with a fall. BP 150/90. Home on «19 March».",
    ["BP 150/90", "with a fall"],
  ],
  [
    "Legal clients",
    "Attendance note, Claim no. «KB-2026-001873»\nMy client «Halvard Brekke» says that the goods came late. Write to «hb@example.org» about costs of £4,200.",
    ["£4,200", "the goods came late"],
  ],
  [
    "Staff or students",
    "Appraisal\nEmployee name: «Tamsin Okoro», staff no. «E-20417»\nMet four of five goals. Next review with her manager in spring.",
    ["four of five goals"],
  ],
  [
    "Code and systems",
    "Mar  4 10:02:11 «edge-07» nginx[811]: upstream «10.12.4.31»:8080 timed out for «api.corp.example.com»\nMar  4 10:02:14 «edge-07» nginx[811]: fell back to 127.0.0.1:8080",
    ["127.0.0.1:8080", "Mar  4 10:02:14"],
  ],
])("%s: once chosen, a paste goes hidden with no question, and the reply reads whole", async (name, marked, kept) => {
  const options = await OptionsPage.open(session, "rules");
  if (name === "Patients") await options.page.evaluate(() => (location.hash = "welcome"));
  await options.page.waitForSelector(name === "Patients" ? ".welcome" : "nav");
  await options.press(name);
  await options.page.waitForSelector(`[aria-label="${name}"][aria-checked="true"]`);
  const text = marked.replace(/[«»]/g, "");
  const tab = await session.open("claude.ai?editor=textarea");
  await tab.pressPaste(text);
  await expect.poll(tab.draft).not.toBe("");
  await tab.enter();
  await expect.poll(() => received().length).toBe(1);
  const [message] = session.chat.received.splice(0);
  for (const [, value] of marked.matchAll(/«([^»]*)»/g)) expect(message).not.toMatch(new RegExp(`(?<![_\\d])${value}`));
  for (const words of kept) expect(message).toContain(words);
  await expect.poll(async () => oneLine(await renderedReply(tab.page))).toContain(oneLine(text));
});

test("a marked paste waits, and goes whole only when the person says so", async () => {
  const tab = await session.open("claude.ai?editor=textarea");
  const text = "STRICTLY CONFIDENTIAL\nThe plant closes in spring.";
  await tab.pressPaste(text);
  await tab.enter();
  expect(await tab.panel()).toMatch(/Marked as confidential[^]*STRICTLY CONFIDENTIAL/);
  await tab.expectReceived();
  await tab.press("Send as it is");
  await tab.expectReceived(text);
});

const LETTER =
  "My colleague Tamsin Okoro has diabetes. She has worked at Harlow Freight Ltd since we moved to Kilkenny.";

test("the panel offers the employer and the town, tells of a fact beside a kept name, and later messages follow", async () => {
  const tab = await session.open();
  await tab.send(LETTER);
  expect(await tab.panel()).toMatch(/Also points to a person[^]*Harlow Freight Ltd[^]*Kilkenny/);
  expect(await tab.overlayText(".preview")).toContain("Harlow Freight Ltd");
  expect(await tab.panel()).toContain("This goes without a name: Someone's health.");
  await tab.press("Keep");
  expect(await tab.panel()).toContain("The name Tamsin Okoro goes together with: Someone's health.");
  await tab.press("Hide", 1);
  await tab.press("Hide");
  await tab.press("Send redacted");
  const hidden = "My colleague [PERSON] has diabetes. She has worked at [ORGANISATION] since we moved to [PLACE].";
  await expect.poll(received).toEqual([hidden]);
  await tab.send("Is Kilkenny far?");
  await expect.poll(received).toEqual([hidden, "Is [PLACE] far?"]);
  session.chat.received.splice(0);
});

test("a file's panel offers them too", async () => {
  const tab = await session.open();
  await pick(tab, { "note.txt": `${LETTER}\nThe road to Kilkenny is long.` });
  expect(await tab.panel()).toContain("Also points to a person");
  await tab.press("Kilkenny");
  await tab.press("Attach redacted");
  await expect.poll(() => session.chat.files.length).toBe(1);
  expect(unnumbered(String(session.chat.files.pop()!.bytes))).toBe(
    "My colleague [PERSON] has diabetes. She has worked at Harlow Freight Ltd since we moved to [PLACE].\nThe road to [PLACE] is long.",
  );
});

test("“Less exact” sends the town and no more, and “Always” keeps that for other addresses", async () => {
  const tab = await session.open();
  await tab.send("Home address: 14 Larch Close, Derby DE1 3AH");
  await tab.press("Less exact");
  expect(await tab.overlayText(".preview")).toContain("(in Derby)");
  await tab.press("Always");
  await tab.press("Send redacted");
  await expect.poll(received).toEqual(["Home address: [ADDRESS] (in Derby)"]);
  await tab.send("Home address: 9 Mill Road, Leeds LS6 2QT");
  await tab.press("Send redacted");
  await expect.poll(() => received().slice(1)).toEqual(["Home address: [ADDRESS] (in Leeds)"]);
});
