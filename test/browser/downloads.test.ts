import ExcelJS from "exceljs";
import { expect, test } from "vitest";
import { fake } from "../../src/engine/rules/secret/fake";
import { excel } from "../files/samples";
import { Popup } from "./harness/extension-pages";
import { onDisk, pick } from "./harness/files";
import { OptionsPage } from "./harness/options-page";
import { useSharedSession } from "./harness/session";

const session = useSharedSession();

const rowsOf = async (bytes) =>
  (await new ExcelJS.Workbook().xlsx.load(bytes)).worksheets[0]!.getSheetValues()
    .slice(1)
    .map((row) => row.slice(1));

/** As sites do it: a link to a blob, in no document, whose address is taken back at once. */
const siteSaves = (tab, name: string, bytes: Buffer) =>
  tab.page.evaluate(
    (download, content) => {
      const href = URL.createObjectURL(new Blob([new Uint8Array(content)]));
      const link = Object.assign(document.createElement("a"), { href, download });
      // Nothing is left in a downloads folder.
      link.onclick = (event) => event.preventDefault();
      link.click();
      URL.revokeObjectURL(href);
    },
    name,
    [...bytes],
  );

test("a workbook goes up redacted, and one made from it is saved with the right name in every row", async () => {
  const people = ["Tamsin Okoro", "Owen O'Neil", "Ingrid Vasquez", "Halvard Brekke"];
  const tab = await session.open();
  await pick(tab, {
    "customers.xlsx": await excel((sheet) =>
      sheet.addRows([["Customer name", "Owed"], ...people.map((name, at) => [name, at])]),
    ),
  });
  await tab.press("Attach redacted");
  await expect.poll(() => session.chat.files.length).toBe(1);
  const got = await rowsOf(session.chat.files.pop()!.bytes);
  expect(got.slice(1).map(([name]) => name)).toEqual(people.map(() => expect.stringMatching(/^\[PERSON_\d+\]$/)));
  await tab.send("sort these by what they owe");
  await tab.expectReceived("sort these by what they owe");

  await siteSaves(tab, "sorted.xlsx", await excel((sheet) => sheet.addRows(got.slice(1).reverse())));
  await tab.press("Save with real values");
  const page = new OptionsPage(await session.restorePage());
  const saved = await page.downloadBytes("Save with real values");
  expect(await rowsOf(saved)).toEqual(people.map((name, at) => [name, at]).reverse());
  expect(await tab.page.content()).not.toMatch(/Okoro|Vasquez/);
});

test("a file can be handed over from the popup, and a password goes in only when the person says so", async () => {
  const tab = await session.open();
  await tab.send(`mail hand@example.org password=${fake(11)}`);
  await tab.replied();
  const [email, password] = session.chat.received[0]!.match(/\[\w+\]/g)!;
  const popup = await Popup.over(session, tab);
  await popup.page.waitForSelector(".hidden-values > button");
  await popup.click(".hidden-values > button");
  const page = new OptionsPage(await session.restorePage());
  const [path] = onDisk({ "a.json": JSON.stringify([email, password, "[EMAIL_9999]"]) });
  await (await page.page.$("input[type=file]"))!.uploadFile(path!);
  expect(JSON.parse(await page.download("Save with real values"))).toEqual([
    "hand@example.org",
    password,
    "[EMAIL_9999]",
  ]);
  expect(await page.text()).toMatch(/stay as they are: \[EMAIL_9999\][^]*Keys and passwords are left out/);
  await page.press("Put them in too");
  await expect.poll(page.text).not.toContain("left out");
  expect(await page.download("Save with real values")).toContain(fake(11));
});

test("a chat with no placeholders offers nothing", async () => {
  const tab = await session.open("claude.ai/chat/0b7f6a52-5d0e-4c55-9d3b-2f6d1f0c8a11");
  await siteSaves(tab, "a.csv", Buffer.from("a,b"));
  await tab.send("thanks");
  await tab.replied();
  expect(await tab.overlayText(".notice")).toBeUndefined();
});

test("a link with the file in its address is offered too", async () => {
  const tab = await session.open();
  await tab.send("mail inline@example.org");
  await tab.replied();
  await tab.page.evaluate((text) => {
    const link = Object.assign(document.createElement("a"), {
      href: `data:,${encodeURIComponent(text)}`,
      download: "a.txt",
    });
    link.onclick = (event) => event.preventDefault();
    document.body.appendChild(link).click();
  }, session.chat.received[0]!);
  await tab.press("Save with real values");
  const page = new OptionsPage(await session.restorePage());
  expect(await page.download("Save with real values")).toBe("mail inline@example.org");
});
