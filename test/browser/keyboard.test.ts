import { beforeEach, expect, test } from "vitest";
import { allowBeforehand, popupFromToolbar } from "./harness/access";
import { Popup } from "./harness/extension-pages";
import { Keys } from "./harness/keys";
import { OptionsPage } from "./harness/options-page";
import { BLOCKED, CARD, numbered } from "./harness/samples";
import { useSession } from "./harness/session";

const session = useSession({ installed: true });
beforeEach(() => session.setPolicy({}));

const MAIL = "mail ana@example.org";
const REDACTED = numbered("mail [EMAIL_#]");
const BACK = { back: true };

async function optionsAt(section: string) {
  const options = await OptionsPage.open(session, "data");
  const keys = new Keys(options.page);
  const go = async (name: string) => {
    await keys.press(name, "Enter", BACK);
    await expect.poll(keys.focused).toMatchObject({ name });
    expect(await options.text("h1:focus")).toBe(name);
  };
  await go(section);
  return { options, keys, go };
}

async function sendAt(address: string, text = MAIL) {
  const tab = await session.open(address);
  const count = session.chat.received.length;
  await tab.send(text);
  await expect.poll(() => session.chat.received).toHaveLength(count + 1);
  return session.chat.received.at(-1);
}

test("the first run: a sample, the level of care, and on to the sites", async () => {
  const keys = new Keys(session.desk!);
  const text = (selector: string) => () =>
    keys.page.evaluate((each) => document.querySelector(each)?.textContent, selector);
  await expect.poll(text(".sample")).toContain("[EMAIL_1]");
  await keys.press("A sample message", "End");
  await keys.page.keyboard.type(" Copy bo@example.org");
  await expect.poll(text(".sample")).toContain("Copy [EMAIL_2]");
  await keys.press("Balanced", "ArrowLeft");
  await expect.poll(text(".sample")).toContain("Copy bo@example.org");
  await keys.reach("ChatGPT");
  await keys.press(/^Switch on Google AI Mode/);
  await expect.poll(text("h1:focus")).toBe("Sites");
});

test("the popup: reveal a value, switch and tune rules, and pause", async () => {
  const tab = await session.open();
  await tab.send(MAIL);
  await tab.replied();
  const popup = await Popup.over(session, tab);
  const keys = new Keys(popup.page);
  await popup.page.waitForSelector(".hidden-values li");
  await keys.press(/^Reveal \[EMAIL/);
  expect(await popup.text(".revealed")).toBe("ana@example.org");

  await keys.reach("Money and ids");
  await keys.press("Money and ids", " ");
  await popup.page.waitForSelector('[aria-label="Money and ids"][aria-checked="false"]');
  await keys.press("Contact details");
  await keys.press("Action for Emails and phone numbers", "b");
  await popup.page.waitForSelector('option[value="block"]:checked');
  expect(await sendAt("claude.ai", CARD)).toBe(CARD);
  await tab.focus();
  await tab.send(MAIL);
  expect(await tab.panel()).toContain("This message was blocked");

  await keys.press("Undo my changes", "Enter", BACK);
  await popup.page.waitForSelector(".heading .link", { hidden: true });
  await keys.press(/^Pause/, "Enter", BACK);
  await expect.poll(keys.focused).toMatchObject({ name: "Resume" });
  expect(await sendAt("claude.ai")).toBe(MAIL);
  await popup.page.bringToFront();
  await popup.page.keyboard.press("Enter");
  await expect.poll(() => popup.text(".site h2")).toBe("Guarding ChatGPT");
  await keys.press("Balanced", "ArrowRight");
  await popup.page.waitForSelector('input[value="strict"]:checked');
});

test("the popup: guard a site, and reload it", async () => {
  const tab = await session.open("keys.example.org");
  const popup = await popupFromToolbar(session, tab);
  await allowBeforehand(session, "https://keys.example.org/*");
  const keys = new Keys(popup.page);
  await keys.press("Guard this site");
  await popup.page.waitForSelector(".reload");
  // A second Enter must not undo the first.
  expect(await popup.page.evaluate(() => document.activeElement!.textContent)).not.toBe("Remove");
  await keys.reach("Reload");
  await Promise.all([tab.page.waitForNavigation(), popup.page.keyboard.press("Enter").catch(() => undefined)]);
  await tab.focus();
  await tab.send(MAIL);
  await tab.expectReceived(REDACTED);
});

test("the options: add a site, a term, a tool and a limit, and switch a rule", async () => {
  for (const scheme of ["http", "https"]) await allowBeforehand(session, `${scheme}://typed.example.org/*`);
  const { options, keys, go } = await optionsAt("Sites");
  await keys.type("Address of a chat", "typed.example.org\n");
  await expect.poll(options.text).toMatch(/typed\.example\.org\s+Remove\s+Guarded/);

  await go("Rules");
  await keys.press("Payment card", " ");
  await options.page.waitForSelector('[data-rule="pii.card"] [aria-checked="false"]');
  await go("Your lists");
  await keys.type("New term", "Heron\n");
  await expect.poll(options.text).toContain("Heron");
  await go("Tools and JSON");
  await keys.type("Tool name", "wipe_disk\n");
  await expect.poll(options.text).toMatch(/wipe_disk\s+Ask/);
  await keys.press("Remove wipe_disk", "Enter", BACK);
  await expect.poll(() => options.text(".rows")).not.toContain("wipe_disk");
  await go("Limits");
  await keys.type("Number of messages", "9\n");
  await expect.poll(() => options.text("output")).toContain("of 9 messages left");
  expect(await sendAt("typed.example.org", `Heron ${CARD}`)).toEqual(numbered(`[TERM_#] ${CARD}`));
});

test("the options: approve a blocked message, reveal and delete a value, try a text, and erase", async () => {
  await session.ask("data.erase");
  await sendAt("claude.ai");
  const tab = await session.open();
  await tab.paste(BLOCKED);
  await tab.enter();
  await tab.panel();
  await tab.page.keyboard.press("Escape");

  const { options, keys, go } = await optionsAt("Review");
  await expect.poll(async () => (await options.refresh(), options.text(".queue"))).toBeTruthy();
  await keys.type("Your reason for approving it", "Ours\n");
  await expect.poll(() => options.text(".log .decision")).toBe("You approved it. Ours");
  await tab.focus();
  await tab.enter();
  await tab.expectReceived(REDACTED, BLOCKED);

  await go("Hidden values");
  await options.page.waitForSelector("tbody");
  await keys.press(/^Reveal \[EMAIL/);
  await expect.poll(options.text).toContain("ana@example.org");
  await keys.press(/^Delete \[EMAIL/);
  await expect.poll(options.text).toContain("Nothing is hidden yet");

  await go("Try it out");
  await keys.type("Text to try", MAIL);
  await expect.poll(() => options.text(".sample")).toBe("mail [EMAIL_1]");
  await go("Data");
  await keys.reach("Import");
  await keys.press("Erase everything");
  await keys.press("Erase it all");
  await expect.poll(options.text).toContain("Everything was erased.");
});
