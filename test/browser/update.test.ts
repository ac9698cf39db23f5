import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { buildOf } from "../../scripts/browsers";
import { folderOfRelease, RELEASES } from "../../scripts/released";
import { reloadInChrome } from "./harness/access";
import { activity, Popup } from "./harness/extension-pages";
import { OptionsPage } from "./harness/options-page";
import { renderedReply } from "./harness/rendered";
import { BLOCKED, CARD } from "./harness/samples";
import { BROWSER, FULL, useSession } from "./harness/session";

let installed = "";

/** Under a lower version number, so that the browser sees an update. */
async function releasedBuild(commit: string) {
  installed = await mkdtemp(join(tmpdir(), "chaperone-released-"));
  await cp(join(folderOfRelease(commit), `.output/${BROWSER}-mv3`), installed, { recursive: true });
  const path = join(installed, "manifest.json");
  await writeFile(path, JSON.stringify({ ...JSON.parse(await readFile(path, "utf8")), version: "0.0.1" }));
  return installed;
}

// `npm run test:full` builds the releases from git history.
describe.runIf(FULL).each(RELEASES)("a profile that the release %s wrote", (commit) => {
  const session = useSession({ build: () => releasedBuild(commit), installed: true });

  test("has its settings, vault and log after an update", async () => {
    await session.setPolicy({ profile: "strict", terms: ["Project Heron"] });
    const tab = await session.open();
    await tab.send(`bill ana@example.org on ${CARD}`);
    await tab.replied();
    await tab.paste(BLOCKED);
    await tab.enter();
    await tab.panel();
    await tab.expectReceived("bill [EMAIL_1] on [CARD_1]");
    const before = await OptionsPage.open(session, "review");
    await expect.poll(() => before.texts(".log .finding")).toHaveLength(3);
    const conversation = tab.page.url();

    await session.restart(async () => {
      await rm(installed, { recursive: true });
      await cp(buildOf(BROWSER), installed, { recursive: true });
    });

    if (BROWSER === "chrome") await reloadInChrome(session);

    const { rows } = await activity(session, 3);
    expect((await rows()).map((row) => row.slice(1, 3))).toEqual([
      ["Blocked: Not sent", expect.stringMatching(/^Hidden instruction/)],
      ["Redacted: Sent as a placeholder", "Email address"],
      ["Redacted: Sent as a placeholder", "Payment card"],
    ]);
    const again = await session.open(conversation);
    session.chat.scripted.push(["Billed [EMAIL_1] on [CARD_1]."]);
    await again.send("tell bo@example.org and ana@example.org about Project Heron");
    await expect.poll(() => renderedReply(again.page)).toBe(`Billed ana@example.org on ${CARD}.`);
    await again.expectReceived("bill [EMAIL_1] on [CARD_1]", "tell [EMAIL_2] and [EMAIL_1] about [TERM_1]");
    const popup = await Popup.over(session, again);
    expect(await popup.page.$('input[value="strict"]:checked')).not.toBeNull();
    expect(await popup.text("main")).toContain("Hidden in this chat");
  });
});
