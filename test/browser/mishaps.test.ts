import { expect, test } from "vitest";
import { killBackground, prepareStall, STALL_MS } from "./harness/background";
import { CARD, numbered, PUBLIC_IP } from "./harness/samples";
import { FULL, useSharedSession } from "./harness/session";

const session = useSharedSession();

test("a check whose background is killed starts again, and the message goes once", async () => {
  const tab = await session.open();
  const lines = Array.from({ length: 22 }, (_, index) => `RecordStore ${index * 37} holds ten jars of plum jam.`);
  await tab.write(`${lines.join(" ")} Charge ${CARD}`);
  await tab.enter();
  await killBackground(session);
  await tab.expectReceived(numbered(`${lines.join(" ")} Charge [CARD_#]`));
});

test("ten tabs that send at once each get their own placeholder", async () => {
  const tabs = [];
  for (let index = 0; index < 10; index++) {
    tabs.push(await session.open("poe.com"));
    await tabs[index]!.write(`mail tab${index}@example.org`);
  }
  await Promise.all(tabs.map(({ page }) => page.$eval(".round", (button) => (button as HTMLElement).click())));
  await tabs[9]!.expectReceived(...tabs.map(() => numbered("mail [EMAIL_#]")));
  expect(new Set(session.chat.received).size).toBe(10);
});

test("when the site swaps its editor during a check, nothing goes and the draft is offered back", async () => {
  const stall = await prepareStall(session);
  const tab = await session.open();
  await stall(STALL_MS);
  await tab.write("mail ana@example.org");
  await tab.enter();
  await tab.page.select("header select", "Quill");
  expect(await tab.panel()).toMatch(/The page changed[^]*mail ana@example\.org/);
  await tab.expectReceived();
});

test.each(["checked", "reviewed"])(
  "when the page unloads while a message is %s, the next one offers it back",
  async (phase) => {
    const stall = await prepareStall(session);
    const tab = await session.open();
    if (phase === "checked") await stall(STALL_MS);
    await tab.write(`ping ${PUBLIC_IP}`);
    await tab.enter();
    if (phase === "reviewed") await tab.panel();
    await tab.page.goto(session.url("chatgpt.com/c/another"));
    expect(await tab.panel()).toMatch(new RegExp(`was not sent[^]*The page changed[^]*ping ${PUBLIC_IP}`));
    await tab.expectReceived();

    await tab.page.reload();
    await tab.focus();
    await tab.send("hello");
    await tab.expectReceived("hello");
    expect(await tab.overlayText(".panel")).toBeUndefined();
  },
);

test("a held message is not offered on the next site in its tab", async () => {
  const tab = await session.open();
  await tab.write(`ping ${PUBLIC_IP}`);
  await tab.enter();
  await tab.panel();
  for (const path of ["first", "second"]) {
    await tab.page.goto(session.url(`claude.ai/${path}`));
    await tab.focus();
    await tab.send(path);
    await tab.replied();
    expect(await tab.overlayText(".panel")).toBeUndefined();
  }
  await tab.page.goto(session.url("chatgpt.com/c/another"));
  expect(await tab.panel()).toContain(`ping ${PUBLIC_IP}`);
});

test("a paste past the size limit gets the rules, and the person is told what was not checked", async () => {
  const tab = await session.open("claude.ai?attaches");
  await tab.type("Sum up");
  await tab.pressPaste(`Charge ${CARD}\n${"The pump was found in good order.\n".repeat(150_000)}`);
  expect(await tab.panel()).toMatch(/over the limit of 5,000,000 characters[^]*Payment card[^]*more characters/);
  await tab.press("Cancel");
  expect(await tab.draft()).toBe("Sum up");
  expect(session.chat.uploaded).toEqual([]);
});

test("a long paste can be cancelled while it is checked, and the chat goes on", async () => {
  const tab = await session.open("claude.ai?attaches");
  await tab.pressPaste(Array.from({ length: 20_000 }, (_, index) => `Ask Ingrid about crate ${index}.`).join("\n"));
  await tab.press("Cancel");
  await tab.send("hello");
  await tab.expectReceived("hello");
  expect(session.chat.uploaded).toEqual([]);
});

test("messages that a page forges release nothing", async () => {
  const tab = await session.open();
  const text = `ping ${PUBLIC_IP}`;
  await tab.send(text);
  await tab.panel();
  await tab.page.evaluate((draft) => {
    postMessage({ type: "choices.remember", body: [{ rule: "pii.ip", value: draft.slice(5), choice: "keep" }] }, "*");
    for (let id = 0; id < 20; id++) dispatchEvent(new CustomEvent("chaperone:answer", { detail: `${id} pass ` }));
    document.querySelector<HTMLElement>(".round")!.click();
  }, text);
  await tab.expectReceived();
  expect(await tab.draft()).toBe(text);
});

test("a seeded random walk ends with no leak, no lost draft and no double send", { timeout: 900_000 }, async () => {
  // The walk must know what will be found, so it is left to the patterns.
  const learned = ["pii.name", "pii.address", "pii.id_number", "pii.birth_date", "pii.phone", "secret.password"];
  await session.setPolicy({
    groups: { injection: "off" },
    rules: Object.fromEntries(learned.map((id) => [id, "off"])),
  });
  let seed = 7;
  const below = (limit: number) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const tab = await session.open("claude.ai");
  const expected: unknown[] = [];
  let words: string[] = [];
  const draft = () => words.map((word) => `${word};`).join("");

  async function add(word: string, enter: (text: string) => Promise<unknown>) {
    words.push(word);
    await enter(`${word};`);
  }
  async function send(cancel: boolean) {
    if (words.length === 0) return;
    await tab.enter();
    if (words.includes(PUBLIC_IP)) {
      await tab.press(cancel ? "Keep editing" : "Send redacted");
      if (cancel) return;
    }
    expected.push(
      numbered(
        draft()
          .replace(/\w+@example\.org/g, "[EMAIL_#]")
          .replaceAll(PUBLIC_IP, "[IP_#]"),
      ),
    );
    words = [];
    await expect.poll(() => session.chat.received).toEqual(expected);
  }
  async function rubOut() {
    for (let left = (words.pop()?.length ?? -1) + 1; left > 0; left--) await tab.page.keyboard.press("Backspace");
  }
  async function kill() {
    await session.ask("settings.get");
    await killBackground(session);
  }

  const steps: [number, () => Promise<unknown>][] = [
    [30, () => add(["tea", "jam", "why", "so"][below(4)]!, (text) => tab.type(text))],
    [18, () => add(`w${below(30)}@example.org`, (text) => tab.paste(text))],
    [9, () => add(PUBLIC_IP, tab.write)],
    [15, rubOut],
    [17, () => send(false)],
    [9, () => send(true)],
    [2, kill],
  ];
  const weighted = steps.flatMap(([weight, step]) => Array.from({ length: weight }, () => step));
  for (let count = 0; count < (FULL ? 1000 : 80); count++) {
    await weighted[below(weighted.length)]!();
    await expect.poll(tab.draft, { interval: 20 }).toBe(draft());
  }
  await tab.expectReceived(...expected);
  expect(expected.length).toBeGreaterThan(5);
  expect(session.chat.uploaded).toEqual([]);
});
