import { describe, expect, test } from "vitest";
import { damagedBuild, QUICK_IDLE, stopBackground } from "./harness/background";
import { Popup } from "./harness/extension-pages";
import { renderedReply } from "./harness/rendered";
import { API_KEY, numbered } from "./harness/samples";
import { BROWSER, myShareOf, useSession } from "./harness/session";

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
    await expect.poll(tab.status).toContain("cannot fully check");
    await tab.enter();
    await tab.press("Send unchecked");
    await tab.expectReceived("mail ana@example.org");
  });
});

describe.each(myShareOf([{ fault: "corrupt", content: "not a model" }, { fault: "missing" }]))(
  "with a $fault model",
  ({ content }) => {
    const session = useSession({ build: damagedBuild("models/encoder.onnx", content) });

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
      await expect.poll(() => popup.text(".model")).toMatch(/only patterns.*encoder\.onnx/);
    });
  },
);

// Only Firefox can be given a small disk. It gets a browser of its own, since it may need room even to delete.
describe.runIf(BROWSER === "firefox")("with the disk full", () => {
  const session = useSession({ firefoxPrefs: { "dom.quotaManager.temporaryStorage.fixedLimit": 20_000 } });

  test("a value that cannot be kept is not sent, and a clean message still goes", async () => {
    const tab = await session.open();
    await tab.send("mail ana@example.org");
    await tab.expectReceived("mail [EMAIL_1]");
    await session.desk!.evaluate(async () => {
      const cache = await caches.open("ballast");
      for (let [size, index] = [2 ** 22, 0]; size >= 256 && index < 100; index++) {
        const noise = Array.from({ length: Math.ceil(size / 65_536) }, () =>
          crypto.getRandomValues(new Uint8Array(Math.min(size, 65_536))),
        );
        await cache.put(`https://ballast.example/${index}`, new Response(new Blob(noise))).catch(() => (size /= 4));
      }
    });
    await tab.focus();
    const text = Array.from({ length: 30 }, (_, index) => `full${index}@example.org`).join(" ");
    await tab.write(text);
    await tab.enter();
    expect(await tab.panel()).toMatch(/could not be checked[^]*storage is full/);
    await tab.press("Keep editing");
    expect(await tab.draft()).toBe(text);
    await tab.shortcut("a");
    await tab.send("hello");
    await tab.expectReceived("mail [EMAIL_1]", "hello");
  });
});
