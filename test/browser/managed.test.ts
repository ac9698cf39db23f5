import { readFile, writeFile } from "node:fs/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { messageKey } from "../../src/i18n";
import { startCollector } from "../collector";
import { Popup } from "./harness/extension-pages";
import { canSetPolicy, COPY_PREFS, managedCopy, removeManagedPolicy, setManagedPolicy } from "./harness/managed";
import { OptionsPage } from "./harness/options-page";
import { CARD } from "./harness/samples";
import { useSession } from "./harness/session";

describe.runIf(canSetPolicy())("under an organisation's policy file", () => {
  let collector: Awaited<ReturnType<typeof startCollector>>;
  let build = "";
  const managed = (action: string) => ({
    version: 1,
    organisation: "Brightwater",
    policy: { groups: { financial: action }, limits: { rate: { messages: 50, minutes: 60 } } },
    export: { endpoint: collector.endpoint, headers: { Authorization: "Bearer test" } },
  });

  beforeAll(async () => {
    [collector, build] = [await startCollector(), await managedCopy()];
    setManagedPolicy(build, managed("block"));
    // This copy is also translated, to show that the interface reads the browser's i18n files.
    const file = `${build}/_locales/en/messages.json`;
    const messages = JSON.parse(await readFile(file, "utf8"));
    for (const english of ["Payment card", "Keep editing", "Messages today"])
      messages[messageKey(english)].message = `«${english}»`;
    await writeFile(file, JSON.stringify(messages));
    return () => collector.down();
  });
  afterAll(removeManagedPolicy);
  const session = useSession({ build: async () => build, firefoxPrefs: COPY_PREFS, installed: true });

  async function expectCardBlocked() {
    const tab = await session.open();
    await tab.write(`charge ${CARD}`);
    await tab.enter();
    expect(await tab.panel()).toMatch(/blocked[^]*«Payment card»[^]*organisation has locked this block/);
    await tab.press("«Keep editing»");
    await tab.expectReceived();
    return tab;
  }

  test("a locked block cannot be overridden, paused, excepted or self-approved, and its events are exported", async () => {
    await session.setPolicy({ rules: { "pii.card": "off" }, allow: [CARD] });
    await session.ask("settings.change", { kind: "pause", minutes: 15 });
    const tab = await expectCardBlocked();
    const popup = await Popup.over(session, tab);
    expect(await popup.text(".site p")).toContain("Only your organisation's rules");
    expect(await popup.text(".today h2")).toBe("«Messages today»");
    await popup.unfold("Money and ids");
    expect(
      await popup.page.$$eval(".groups li:has(.lock) :disabled", (all) => all.map(({ ariaLabel }) => ariaLabel)),
    ).toContain("Cards and bank accounts");

    const options = await OptionsPage.open(session, "review");
    await expect.poll(() => options.text(".queue")).toContain("Your organisation has locked this block.");
    expect(await options.text()).toMatch(/Brightwater manages Chaperone.*go to 127\.0\.0\.1/);
    expect(await options.text()).not.toMatch(/Approve once|False alarm/);
    const [{ entry }] =
      await session.ask<[{ entry: { id: string; findings: [{ rule: string; vaulted: string }] } }]>("queue.list");
    await expect(session.ask("queue.decide", { id: entry.id, approve: true, reason: "please" })).rejects.toThrow(
      "locked",
    );
    await expect(session.ask("audit.except", { id: entry.id, ...entry.findings[0] })).rejects.toThrow("locked");

    // What is not locked is paused.
    await tab.focus();
    await tab.shortcut("a");
    await tab.write("mail ana@example.org");
    await tab.enter();
    await tab.expectReceived("mail ana@example.org");
    await session.ask("settings.change", { kind: "pause", minutes: 0 });
    await expect
      .poll(() => collector.events)
      .toMatchObject([
        { "chaperone.site": "chatgpt.com", "chaperone.rules": ["pii.card"], "chaperone.actions": ["block"] },
      ]);
    expect(collector.requests[0]!.authorization).toBe("Bearer test");
  });

  test("an invalid policy is reported and the last good one stays; events and counts outlive an outage and a restart", async () => {
    await collector.down();
    await expectCardBlocked();
    await expect.poll(() => session.ask("export.state")).toMatchObject({ waiting: 1, problem: expect.any(String) });

    setManagedPolicy(build, managed("allow"));
    await session.restart();
    // Chrome delivers the policy a moment after its start, and a change of policy withdraws an open panel.
    await expect.poll(() => session.ask("settings.get")).toHaveProperty("managedProblem");
    await session.ask("model.state");
    await expectCardBlocked();
    const options = await OptionsPage.open(session, "limits");
    await expect.poll(() => options.text(".problem")).toMatch(/policy\.groups\.financial: .*The last good one stays/);
    await expect.poll(() => options.text("output")).toContain("49 of 50 messages left");

    collector.answers.push({
      status: 503,
      headers: { "retry-after": "1", "access-control-expose-headers": "retry-after" },
    });
    await collector.up();
    await expect.poll(() => collector.events, { timeout: 100_000 }).toHaveLength(3);
    expect(new Set(collector.events.map((event) => event["log.record.uid"])).size).toBe(3);
    expect(collector.faults).toEqual([]);
    expect(JSON.stringify(collector.requests)).not.toMatch(/4111 1|charge|•/);
  });
});
