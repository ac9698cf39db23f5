import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import type { Overview } from "../../src/protocol/ui-messages";
import { ORDER, pdf, white } from "../files/samples";
import { Popup } from "./harness/extension-pages";
import { onDisk } from "./harness/files";
import { OptionsPage } from "./harness/options-page";
import { numbered } from "./harness/samples";
import { useSharedSession } from "./harness/session";

const session = useSharedSession();

test("a rule for one site and the person's own lists apply at once, and the exported policy runs on the command line", async () => {
  await session.setPolicy({});
  const options = await OptionsPage.open(session, "rules");
  await options.choose("Site", "claude.ai");
  await options.press("Email address");
  await options.page.waitForSelector('[data-rule="pii.email"] [aria-checked="false"]');

  await options.show("lists");
  for (const fields of [
    { "New term": "Project Heron" },
    { "New value": "desk@example.org" },
    { Topic: "Deals", "Words, separated by commas": "merger, takeover" },
  ]) {
    await options.add(fields as Record<string, string>);
    await expect.poll(options.text).toContain(Object.values(fields)[0]);
  }
  await options.fill("Pattern", "(EMP-");
  await expect.poll(() => options.text("output")).toContain("missing closing )");
  await options.fill("Pattern", String.raw`EMP-\d{4}`);
  await options.fill("Try it on", "EMP-48 and EMP-4821");
  await expect.poll(() => options.texts("output mark")).toEqual(["EMP-4821"]);
  await options.add({ Name: "Staff id" });
  await expect.poll(options.text).toContain("Staff id");

  const text = "project heron EMP-4821 ana@example.org desk@example.org";
  for (const address of ["claude.ai", "chatgpt.com"]) {
    const tab = await session.open(address);
    await tab.write(text);
    await tab.enter();
    await tab.replied();
    await tab.write("any news on the mergers");
    await tab.enter();
    expect(await tab.panel()).toMatch(/blocked[^]*Blocked topic/);
  }
  expect(session.chat.received).toEqual([
    numbered("[TERM_#] [VALUE_#] ana@example.org desk@example.org"),
    numbered("[TERM_#] [VALUE_#] [EMAIL_#] desk@example.org"),
  ]);

  await options.show("data");
  const exported = await options.download("Export");
  const { stdout } = spawnSync(
    process.execPath,
    ["dist/cli.js", "redact", "--no-model", "--policy", ...onDisk({ "p.json": exported })],
    { input: text, encoding: "utf8" },
  );
  expect(stdout).toBe("[TERM_1] [VALUE_1] [EMAIL_1] desk@example.org");

  await options.upload("Import", "bad.json", '{"profile":"strict","patterns":[{"name":"a","pattern":"(?<=a)b"}]}');
  await expect.poll(() => options.text(".problem")).toMatch(/patterns\.0\.pattern: .*\(\?</);
  expect(await options.download("Export")).toBe(exported);
  await options.upload("Import", "good.json", '\ufeff{"profile":"strict"}');
  await options.press("Cancel");
  expect(await options.download("Export")).toBe(exported);
  await options.upload("Import", "good.json", '\ufeff{"profile":"strict"}');
  await options.press("Replace them");
  await expect.poll(options.text).toContain("The settings were imported.");
  expect(await session.ask("settings.get")).toMatchObject({ settings: { policy: { profile: "strict" } } });
});

test("the playground shows findings for a text and a file, and the self-test follows the policy", async () => {
  await session.setPolicy({ rules: { "pii.iban": "off", "pii.id_number": "off", "pii.phone": "off" } });
  const options = await OptionsPage.open(session, "playground");
  await options.fill("Text to try", "<i>mail</i> ana@example.org");
  await expect.poll(() => options.texts("tbody tr")).toEqual(["Redacted Email address ana@example.org line 1 1.00"]);
  expect(await options.text(".sample")).toBe("<i>mail</i> [EMAIL_1]");
  await options.upload("Choose a file", "cv.pdf", await pdf(ORDER, { color: white }));
  await expect.poll(() => options.texts("tbody tr")).toContain(`Blocked Hidden instruction ${ORDER} page 2 1.00`);

  await options.press("Run the self-test");
  await expect
    .poll(() => options.text(".summary"), { timeout: 90_000 })
    .toMatch(/^\d+ of \d+ threats are caught, and 8 of 8 innocent/);
  const rows = (await options.texts(".rows li")).join("\n");
  expect(rows).toMatch(/Gets through .*IBAN/);
  expect(rows).not.toContain("Payment card");
});

test("limits are shared by tabs, say how long to wait, and show in the popup", async () => {
  await session.ask("data.erase");
  await session.setPolicy({});
  const options = await OptionsPage.open(session, "limits");
  await options.add({ "Number of messages": "2", "Longest message (characters)": "30", "Tokens per day": "1000" });
  await expect.poll(() => options.text("output")).toContain("2 of 2 messages left");

  const one = await session.open();
  const two = await session.open("claude.ai");
  await two.write("This one is rather longer than the limit.");
  await two.enter();
  expect(await two.panel()).toContain("It has 41 characters, and the limit is 30.");
  await two.shortcut("a");
  for (const tab of [two, one]) {
    await tab.focus();
    await tab.write("hello there");
    await tab.enter();
    await tab.replied();
  }
  await one.write("and again");
  await one.enter();
  expect(await one.panel()).toMatch(/Too many messages[^]*again in (59|60) minutes/);
  await one.expectReceived("hello there", "hello there");
  expect(await one.draft()).toBe("and again");

  // Three tokens went out, and six came back, twice.
  const left = async () =>
    (await session.ask<{ left: number }[]>("limits.left", { site: "chatgpt.com", incognito: false })).at(-1)!.left;
  await expect.poll(left).toBe(982);
  const popup = await Popup.over(session, one);
  await expect
    .poll(() => popup.text(".left").catch(String))
    .toMatch(/0 of 2 messages left · About 982 of 1,000 tokens/);
});

test("a typed list is several terms, a double click removes one, and that can be undone", async () => {
  const options = await OptionsPage.open(session, "lists");
  const terms = async () => (await session.ask<Overview>("settings.get")).settings.policy.terms;
  await options.add({ "New term": "Project Bluefin, Nightjar, Heron" });
  await expect.poll(terms).toEqual(["Project Bluefin", "Nightjar", "Heron"]);
  await options.doubleClick("Remove Project Bluefin", () => options.text(".undo"));
  await options.press("Undo");
  await expect.poll(() => options.text(".undo")).toBe("");
  expect(await terms()).toEqual(["Project Bluefin", "Nightjar", "Heron"]);

  const tab = await session.open();
  await tab.send("move project-bluefin to NightjarService");
  await tab.expectReceived(numbered("move [TERM_#] to [TERM_#]Service"));

  await options.show("data");
  await options.doubleClick("Erase everything", () => options.text(".confirm"));
  expect(await session.ask("vault.list")).not.toEqual([]);
});

test("a bad JSON Schema is refused in plain words", async () => {
  const options = await OptionsPage.open(session, "tools");
  await options.choose("Site", "poe.com");
  await options.fill("JSON Schema", '{\n"type": "object"\n"required": []}');
  await options.press("Save");
  await expect
    .poll(() => options.text(".problem"))
    .toBe("Line 3 is not valid JSON. Look for a missing or extra comma, quote or bracket.");
});
