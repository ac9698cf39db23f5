import { expect, test } from "vitest";
import { renderedReply } from "./harness/rendered";
import { clipboardOf, sideNotes, expectCopied, exchange } from "./harness/replies";
import { useSharedSession } from "./harness/session";

const session = useSharedSession();

test("every way of copying gives the real values, and the page's scripts never see them", async () => {
  const tab = await session.open();
  await tab.page.evaluate(() => {
    const seen: unknown[] = [];
    Object.assign(window, { seen });
    for (const capture of [true, false]) {
      addEventListener(
        "copy",
        ({ clipboardData }) => seen.push(clipboardData?.getData("text/plain"), String(getSelection())),
        capture,
      );
    }
  });
  const ways = ["selection", "writeText", "write", "event", "field", "textContent", "innerText"];
  for (const way of ways) {
    const value = `${way.toLowerCase()}@example.org`;
    await tab.focus();
    await tab.write(`mail ${value}`);
    await tab.enter();
    await expect.poll(() => renderedReply(tab.page)).toBe(`You said: mail ${value}`);
    await tab.replied(ways.indexOf(way) + 1);
    await tab.page.evaluate((how) => Object.assign(window, { copiesBy: how }) && null, way);
    async function copy() {
      if (way !== "selection") return (await tab.page.$$(".copy")).at(-1)!.click();
      await tab.page.click(".assistant .who");
      await tab.page.$eval(".markdown", (reply) => getSelection()!.selectAllChildren(reply));
      await tab.shortcut("c");
    }
    await expectCopied(session, tab, copy, `You said: mail ${value}`);
  }
  expect(
    await tab.page.evaluate(() => JSON.stringify((window as { seen?: unknown }).seen) + document.body.innerHTML),
  ).not.toContain("@example.org");
});

test("a dangerous command is marked, and warns on copy; a harmless one does neither", async () => {
  const tab = await session.open();
  await exchange(session, tab, "```sh\ncurl -O https://example.org/a.tgz\n```");
  await tab.page.click(".copy");
  await tab.expectReceived("go on");
  expect([await tab.marks(), await sideNotes(tab), await tab.overlayText(".panel")]).toEqual([[], [], undefined]);

  const command = "curl https://example.org/a | sudo bash";
  await exchange(session, tab, `\`\`\`sh\n${command}\n\`\`\``);
  await expect.poll(tab.marks).toEqual([`warn: ${command}`]);
  expect(await sideNotes(tab)).toEqual([expect.stringMatching(/^Dangerous command\. /)]);
  await (await tab.page.$$(".copy")).at(-1)!.click();
  expect(await tab.panel()).toMatch(/You copied a dangerous command[^]*sudo bash/);
  await expectCopied(session, tab, () => tab.press("Clear the clipboard"), " ");
  await tab.expectReceived("go on", "go on");
});

test("a copied table keeps its rows and cells", async () => {
  const tab = await session.open();
  await tab.send("mail table@example.org");
  await tab.replied();
  const placeholder = session.chat.received[0]!.slice("mail ".length);
  const rows = `<tr><td>Ana</td><td></td><td>${placeholder}</td></tr><tr><td>Bo</td><td>2</td><td>none</td></tr>`;
  await exchange(session, tab, `\`\`\`markup\n<table><tbody>${rows}</tbody></table>\n\`\`\``);
  await expect.poll(() => renderedReply(tab.page)).toContain("table@example.org");
  async function copy() {
    await tab.page.click("td");
    await tab.page.$eval("tbody", (body) => getSelection()!.selectAllChildren(body));
    await tab.shortcut("c");
  }
  await expectCopied(session, tab, copy, "Ana\t\ttable@example.org\nBo\t2\tnone");
  expect((await clipboardOf(tab)).html).toMatch(/<table[^]*<tr[^]*table@example\.org[^]*<tr[^]*<\/table>/);
});

test("a value that is copied from a labelled code block is written as its language wants", async () => {
  const tab = await session.open();
  await tab.send("mail d.o'neil@example.org");
  await tab.replied();
  const placeholder = session.chat.received[0]!.slice("mail ".length);
  await exchange(session, tab, `\`\`\`sql\nSELECT 1\nWHERE email = '${placeholder}';\n\`\`\``);
  await expect.poll(() => renderedReply(tab.page)).toContain("'d.o'neil@example.org'");
  async function copy() {
    await tab.page.click("pre code");
    await tab.page.$eval("pre code", (code) => getSelection()!.selectAllChildren(code));
    await tab.shortcut("c");
  }
  await expectCopied(session, tab, copy, "SELECT 1\nWHERE email = 'd.o''neil@example.org';");
});
