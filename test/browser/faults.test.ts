import { describe, expect, test } from "vitest";
import { damagedBuild, QUICK_IDLE, stopBackground } from "./harness/background";
import { Popup } from "./harness/extension-pages";
import { renderedReply } from "./harness/rendered";
import { API_KEY, numbered } from "./harness/samples";
import { useSession } from "./harness/session";

describe("start-up", () => {
  const session = useSession({ firefoxPrefs: QUICK_IDLE, cold: true });

  test("the first message after install is held until it is checked", async () => {
    const tab = await session.open();
    await tab.write("mail ana@example.org");
    await tab.enter();
    await tab.expectReceived("mail [EMAIL_1]");
  });

  test("so is one after the background was stopped, and the vault has lost nothing", async () => {
    const tab = await session.open("claude.ai");
    await tab.send(`key ${API_KEY} for ana@example.org`);
    await tab.replied();
    const [first] = session.chat.received;
    await stopBackground(session);
    await tab.page.bringToFront();
    await tab.write(`key ${API_KEY} for ana@example.org, bo@example.org`);
    await tab.enter();
    await tab.expectReceived(first, `${first}, [EMAIL_2]`);
    expect(first).not.toContain(API_KEY);
    await expect.poll(() => renderedReply(tab.page)).toContain(`key ${API_KEY} for ana@example.org, bo@example.org`);
  });
});

describe("with a background that does not start", () => {
  const session = useSession({ build: damagedBuild("background.js", ""), cold: true, silent: true });

  test("a message is held, with the reason and a choice", async () => {
    const tab = await session.open();
    await tab.send("mail ana@example.org");
    expect(await tab.panel()).toContain("This message could not be checked");
    await tab.press("Keep editing");
    await tab.expectReceived();
    expect(await tab.draft()).toBe("mail ana@example.org");
    expect(await tab.status()).toContain("cannot fully check");
    await tab.enter();
    await tab.press("Send unchecked");
    await tab.expectReceived("mail ana@example.org");
  });
});

describe("with a corrupt model", () => {
  const session = useSession({ build: damagedBuild("models/encoder.onnx", "not a model") });

  test("the person is told once, the rules still work, and the status says so from then on", async () => {
    const tab = await session.open();
    await tab.send("mail ana@example.org");
    expect(await tab.panel()).toMatch(/only partly checked[^]*encoder\.onnx/);
    await tab.expectReceived();
    await tab.press("Send redacted");
    await tab.replied();
    await tab.send("thank you");
    await tab.expectReceived(numbered("mail [EMAIL_#]"), "thank you");
    expect(await tab.status()).toContain("cannot fully check");
    const popup = await Popup.over(session, tab);
    await expect.poll(() => popup.text(".model")).toMatch(/Rules only.*encoder\.onnx/);
  });
});
