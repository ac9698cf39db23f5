import { browser } from "wxt/browser";
import type { Governed } from "../../engine/policy/schema";
import { redactedBy } from "../../engine/scan";
import { t } from "../../i18n";
import { inForce } from "../../protocol/in-force";
import { done, serve, type Sender } from "../../protocol/transport";
import { FROM_UI, type Change, type Deleted } from "../../protocol/ui-messages";
import { syncAccess } from "../sites/access";
import { countsToday, statsOf } from "../audit/stats";
import { checkFor } from "../checking/check";
import { syncImageRules } from "../sites/image-rules";
import { takeDownload } from "../files/downloads";
import { modelState } from "../checking/model";
import { overviewOf } from "../settings/overview";
import { eraseWindows, type Stores } from "../stores";
import { refreshTabs } from "./broadcast";
import { askNormalWindow } from "./normal-window";
import { hiddenIn } from "../vault/in-conversation";

function admit({ url }: Sender): void {
  if (!url?.startsWith(browser.runtime.getURL("/"))) throw new Error("Only Chaperone's own pages may ask this.");
}

/** Changes the settings, and everything that follows from them. */
export async function applyChange(stores: Stores, change: Change): Promise<void> {
  const before = await stores.settings.get();
  const after = await stores.settings.change(change);
  const removed = before.addedSites.filter((pattern) => !after.addedSites.includes(pattern));
  if (change.kind === "import") await stores.normal.choices.replace(change.extension.exceptions);
  if (change.kind === "added-site" || change.kind === "import") await syncAccess(stores, removed);
  if (after.retentionDays !== before.retentionDays) await stores.normal.log.prune(after.retentionDays);
  await syncImageRules(stores);
  await refreshTabs();
}

async function undo({ normal: { log, vault, choices } }: Stores, deleted: Deleted): Promise<void> {
  if (deleted.from === "log") await log.restore(deleted.entries);
  if (deleted.from === "vault") await vault.restore(deleted.site, deleted.entries);
  if (deleted.from === "choices") await choices.remember(deleted.entries);
  await refreshTabs();
}

async function except(
  { normal: { log, vault, choices } }: Stores,
  id: string,
  rule: string,
  vaulted: string,
): Promise<void> {
  const entry = await log.get(id);
  const finding = entry?.findings.find((each) => each.rule === rule && each.vaulted === vaulted);
  if (finding?.locked) throw new Error(t("Your organisation has locked this rule."));
  const [value] = entry && finding ? await vault.lookup(entry.site, [vaulted]) : [];
  if (!entry || !value) throw new Error(t("This text is no longer kept."));
  await choices.remember([{ rule, value, choice: "keep", site: entry.site }]);
  await refreshTabs();
}

/** Settings stay, and so does what is owed to an organisation: its events, and the counts that its limits rest on. */
async function erase({ normal, private: other, managed }: Stores): Promise<void> {
  const isGoverned = (await managed.get()).managed !== undefined;
  await normal.log.erase();
  for (const windows of [normal, other])
    await Promise.all([eraseWindows(windows), isGoverned || windows.usage.erase()]);
  await refreshTabs();
}

export function serveUi(stores: Stores): void {
  const { log, choices, vault, reviews } = stores.normal;
  serve(FROM_UI, admit, {
    "settings.get": () => overviewOf(stores),
    "settings.change": (change) => done(applyChange(stores, change)),
    "model.state": modelState,
    "access.sync": () => done(syncAccess(stores)),
    async "text.try"({ input, site = "" }) {
      // It tries the settings, also during a pause.
      const policy = async (): Promise<Governed> => ({ ...inForce(await overviewOf(stores)).policy, paused: false });
      const { findings, unchecked } = await checkFor({ site, choices, policy }, input);
      return { findings, unchecked, redacted: redactedBy(findings, input.text) };
    },
    "audit.today": () => countsToday(log),
    "audit.list": ({ filter, offset, limit }) => log.list(filter, offset, limit),
    "audit.stats": async (days) => statsOf(log, days, (await reviews.list()).length),
    async "audit.delete"(id) {
      const entry = await log.get(id);
      await Promise.all([log.remove(id), reviews.withdraw(id)]);
      return { from: "log" as const, entries: entry ? [entry] : [] };
    },
    "audit.except": ({ id, rule, vaulted }) => done(except(stores, id, rule, vaulted)),
    "queue.list": () => reviews.list(),
    "queue.decide": ({ id, approve, reason, asItIs }) => done(reviews.decide(id, approve, reason, asItIs)),
    "vault.list": () => vault.list(),
    "vault.inChat": ({ site, conversation, incognito }) =>
      hiddenIn(stores[incognito ? "private" : "normal"], site, conversation),
    "download.take": takeDownload,
    "vault.reveal": async ({ site, id }) => (await vault.lookup(site, [id]))[0] ?? null,
    "vault.delete": async ({ site, id }) => ({
      from: "vault" as const,
      site,
      entries: await vault.remove(site, id).finally(refreshTabs),
    }),
    "choices.list": () => choices.list(),
    "choices.forget": async (id) => ({
      from: "choices" as const,
      entries: await choices.forget(id).finally(refreshTabs),
    }),
    "choices.export": () => choices.lasting(),
    "deletion.undo": (deleted) => done(undo(stores, deleted)),
    "limits.left": async ({ site, incognito }) => {
      const { policy } = inForce(await overviewOf(stores), URL.parse(`https://${site}`) ?? undefined);
      return stores[incognito ? "private" : "normal"].usage.left(policy, site);
    },
    "export.state": () => stores.exporter.state(),
    "window.normal": (section) => done(askNormalWindow(section)),
    "data.erase": () => done(erase(stores)),
  });
}
