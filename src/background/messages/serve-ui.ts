import { browser } from "wxt/browser";
import { redactedBy } from "../../engine/scan";
import { t } from "../../i18n";
import { done, serve, type Sender } from "../../protocol/transport";
import { FROM_UI, type Change, type Overview } from "../../protocol/ui-messages";
import { syncAccess } from "../sites/access";
import { countsToday, statsOf } from "../audit/stats";
import { checkFor } from "../checking/check";
import { syncImageRules } from "../sites/image-rules";
import { modelState } from "../checking/model";
import { policyAt } from "../sites/site-state";
import { eraseWindows, type Stores } from "../stores";
import { refreshTabs } from "./broadcast";
import { hiddenIn } from "../vault/in-conversation";

function admit({ url }: Sender): void {
  if (!url?.startsWith(browser.runtime.getURL("/"))) throw new Error("Only Chaperone's own pages may ask this.");
}

async function overview({ settings, managed }: Stores): Promise<Overview> {
  const { managed: given, problem: managedProblem } = await managed.get();
  // The collector's headers may hold a token, and the page has no use for them.
  const shown = given && { organisation: given.organisation, locks: given.policy, collector: given.export?.endpoint };
  return { settings: await settings.get(), problem: await settings.problem(), managed: shown, managedProblem };
}

/** Changes the settings, and everything that follows from them. */
export async function applyChange(stores: Stores, change: Change): Promise<void> {
  const changed = await stores.settings.change(change);
  if (change.kind === "added-site") await syncAccess(changed.addedSites, change.added ? undefined : change.pattern);
  if (change.kind === "retention") await stores.normal.log.prune(change.days);
  await syncImageRules(stores);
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
    "settings.get": () => overview(stores),
    "settings.change": (change) => done(applyChange(stores, change)),
    "model.state": modelState,
    "access.sync": async () => done(syncAccess((await stores.settings.get()).addedSites)),
    async "text.try"({ input, site = "" }) {
      const { findings, unchecked } = await checkFor({ site, choices, policy: () => policyAt(stores) }, input);
      return { findings, unchecked, redacted: redactedBy(findings, input.text) };
    },
    "audit.today": () => countsToday(log),
    "audit.list": ({ filter, offset, limit }) => log.list(filter, offset, limit),
    "audit.stats": async (days) => statsOf(log, days, (await reviews.list()).length),
    "audit.delete": (id) => done(Promise.all([log.remove(id), reviews.withdraw(id)])),
    "audit.except": ({ id, rule, vaulted }) => done(except(stores, id, rule, vaulted)),
    "queue.list": () => reviews.list(),
    "queue.decide": ({ id, approve, reason }) => done(reviews.decide(id, approve, reason)),
    "vault.list": () => vault.list(),
    "vault.inChat": ({ site, conversation, incognito }) =>
      hiddenIn(stores[incognito ? "private" : "normal"], site, conversation),
    "vault.reveal": async ({ site, id }) => (await vault.lookup(site, [id]))[0] ?? null,
    "vault.delete": ({ site, id }) => done(vault.remove(site, id).then(refreshTabs)),
    "choices.list": () => choices.list(),
    "choices.forget": (id) => done(choices.forget(id).then(refreshTabs)),
    "limits.left": async ({ site, incognito }) =>
      stores[incognito ? "private" : "normal"].usage.left(await policyAt(stores, site), site),
    "export.state": () => stores.exporter.state(),
    "data.erase": () => done(erase(stores)),
  });
}
