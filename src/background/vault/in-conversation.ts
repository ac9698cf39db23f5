import { knownOf, linked } from "../../engine/hiding";
import { maskValue } from "../../engine/mask";
import type { Known } from "../../engine/types";
import type { Place } from "../../protocol/records";
import type { HiddenValue } from "../../protocol/ui-messages";
import type { WindowStores } from "../stores";
import type { Tab } from "../messages/sender";
import type { Restorable } from "./vault";

/**
 * The values that a conversation may show. Chats are shared and synced, so a placeholder that this browser did not send
 * there may be someone else's. The first release did not note where it sent a value, so those show in all but shared chats.
 */
export async function valuesIn(
  { site, vault, sent }: Tab,
  place: Place,
  placeholders: string[],
): Promise<Restorable[]> {
  const own = new Set((await sent.get(site, place.conversation)).placeholders);
  const found = await vault.find(site, placeholders);
  return found.filter(({ placeholder, scoped }) => own.has(placeholder) || (!scoped && !place.isShared));
}

/** What has been hidden in a conversation so far. */
export async function knownIn({ site, vault, sent }: Tab, conversation: string | undefined): Promise<Known[]> {
  const placeholders = conversation === undefined ? [] : (await sent.get(site, conversation)).placeholders;
  const found = placeholders.length ? await vault.find(site, placeholders) : [];
  return knownOf(found.map(({ placeholder, value }) => [placeholder, value]));
}

/** The same for the person to see, with the latest first. */
export async function hiddenIn(
  { vault, sent }: WindowStores,
  site: string,
  conversation: string,
): Promise<HiddenValue[]> {
  const found = await vault.find(site, (await sent.get(site, conversation)).placeholders.toReversed());
  return found.map(({ placeholder, value, secret, spoken }) => ({
    placeholder,
    value,
    secret,
    spoken,
    shown: maskValue(value, secret ? "secret" : "pii"),
  }));
}

/** Gives values their placeholders, none of which the conversation already `shown` with another meaning. */
export async function issueIn(
  tab: Tab,
  { shown, ...place }: Place & { shown: string[] },
  values: { rule: string; value: string }[],
  taken: string[],
): Promise<string[]> {
  const own = new Set((await valuesIn(tab, place, shown)).map(({ placeholder }) => placeholder));
  const foreign = shown.filter((placeholder) => !own.has(placeholder));
  return tab.vault.issue(tab.site, linked(values, await knownIn(tab, place.conversation)), taken, foreign);
}
