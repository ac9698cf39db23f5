import { expect, test } from "vitest";
import { activity, Popup } from "./harness/extension-pages";
import { notRestored, renderedReply } from "./harness/rendered";
import { API_KEY, BLOCKED, PUBLIC_IP } from "./harness/samples";
import { useSession } from "./harness/session";

const session = useSession();

test("the log, the settings and the vault outlive a browser restart, and credentials do not", async () => {
  const tab = await session.open();
  await tab.send(`<i>ana@example.org</i> has ${API_KEY}`);
  await tab.replied();
  await tab.send(`from ${PUBLIC_IP}`);
  await tab.press("Send as it is");
  await tab.replied(2);
  await tab.paste(BLOCKED);
  await tab.enter();
  await tab.panel();
  const sent = session.chat.received[0]!;
  await tab.expectReceived(sent, `from ${PUBLIC_IP}`);
  expect(await tab.draft()).toBe(BLOCKED);
  await (await Popup.over(session, tab)).choose("relaxed");
  await activity(session, 4);

  const conversation = tab.page.url();
  await session.restart();

  const { page, rows } = await activity(session, 4);
  const excerpt = "<i>a•••••</i> has •••••";
  expect(await rows()).toEqual([
    ["chatgpt.com", "Blocked: Not sent", expect.stringMatching(/hidden/i), "The shop opens at nine.(hidden text)"],
    ["chatgpt.com", "Warned: Sent as it was", expect.stringContaining("IP address"), "from •••••"],
    ["chatgpt.com", "Redacted: Sent as a placeholder", "Email address", excerpt],
    ["chatgpt.com", "Redacted: Sent as a placeholder", expect.any(String), excerpt],
  ]);
  const when = await page.$eval("time", (time) => Date.parse(time.dateTime));
  expect(Date.now() - when).toBeLessThan(300_000);

  const again = await session.open(conversation);
  session.chat.scripted.push([sent]);
  await again.send("go on");
  await again.expectReceived(sent, `from ${PUBLIC_IP}`, "go on");
  await expect
    .poll(() => renderedReply(again.page))
    .toBe(sent.replace("[EMAIL_1]", "ana@example.org") + notRestored("[API_KEY_1]"));
  const popup = await Popup.over(session, again);
  expect(await popup.page.$('input[value="relaxed"]:checked')).not.toBeNull();
});
