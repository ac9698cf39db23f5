import type { Spoken } from "../../engine/people/spoken";
import type { Place } from "../../protocol/records";
import { conversationKey } from "./key";
import type { Sent } from "./sent";
import { ask } from "../connection/service";
import { shownPlaceholders } from "./shown-placeholders";

const placeOf = (sent: Sent): Place => ({
  conversation: sent.conversation(),
  isShared: conversationKey(location).isShared,
});

/** What the vault must know to choose numbers that mean nothing else in this conversation. */
export const placeToIssue = (sent: Sent): Place & { shown: string[] } => ({
  ...placeOf(sent),
  shown: shownPlaceholders(),
});

/** The values of those placeholders that this browser has sent in this conversation. */
export async function lookUp(
  placeholders: string[],
  sent: Sent,
): Promise<Map<string, { value: string; secret: boolean; spoken?: Spoken }>> {
  const found = placeholders.length ? await ask("vault.lookup", { placeholders, ...placeOf(sent) }) : [];
  return new Map(found.map(({ placeholder, ...entry }) => [placeholder, entry]));
}

export const spokenOf = (found: Awaited<ReturnType<typeof lookUp>>): Map<string, Spoken> =>
  new Map(Array.from(found, ([placeholder, { spoken = {} }]) => [placeholder, spoken]));
