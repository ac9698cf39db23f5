import * as z from "zod/mini";
import { checkMeaning } from "../../engine/policy/parse";
import { messageOf, validate } from "../../engine/validate";
import { managedSchema, type Managed } from "../../protocol/stored";
import type { StorageArea } from "../storage/area";

const LAST_GOOD = "managed";
const WHAT = "Your organisation's policy";
/** Chrome can show no policy for a moment while it starts, so one counts as withdrawn only after this long. */
export const GRACE_MS = 60_000;

const keptSchema = z.object({ managed: managedSchema, goneSince: z.optional(z.number()) });
type Kept = z.output<typeof keptSchema>;

export interface ManagedState {
  managed?: Managed;
  /** Why the policy that the browser holds now is not in use. */
  problem?: string;
}

export interface ManagedStore {
  get(): Promise<ManagedState>;
  reload(): Promise<ManagedState>;
}

/** The organisation's policy. One that is not valid must not lift the locks, so the last good one stays. */
export function createManagedStore(
  source: Pick<StorageArea, "get">,
  local: StorageArea,
  now: () => number = Date.now,
): ManagedStore {
  let state: Promise<ManagedState> | undefined;
  let expires = Infinity;
  // A full disk is no reason not to follow the policy.
  const keep = (kept?: Kept): Promise<void> =>
    (kept ? local.set({ [LAST_GOOD]: kept }) : local.remove([LAST_GOOD])).catch(() => undefined);

  async function given(): Promise<Managed | undefined> {
    // Firefox rejects when no policy names this extension. https://bugzilla.mozilla.org/show_bug.cgi?id=1784446
    const items = await source.get(null).catch((error: unknown) => {
      if (/manifest not found/i.test(messageOf(error))) return {};
      throw error;
    });
    if (Object.keys(items).length === 0) return undefined;
    if (!("policy" in items)) {
      throw new Error(
        `${WHAT} has no policy. Chrome drops all of it if one value has the wrong type, as a site's schema does unless it is text.`,
      );
    }
    const managed = validate(managedSchema, items, WHAT);
    checkMeaning(managed.policy, WHAT);
    return managed;
  }

  async function read(): Promise<ManagedState> {
    expires = Infinity;
    const stored = await local.get(LAST_GOOD).catch((): Record<string, unknown> => ({}));
    const kept = keptSchema.safeParse(stored[LAST_GOOD]).data;
    let managed: Managed | undefined;
    try {
      managed = await given();
    } catch (error) {
      if (kept?.goneSince !== undefined) await keep({ managed: kept.managed });
      return { managed: kept?.managed, problem: messageOf(error) };
    }
    if (managed && JSON.stringify({ managed }) !== JSON.stringify(kept)) await keep({ managed });
    if (managed || !kept) return { managed };

    const { goneSince = now() } = kept;
    const isGone = now() >= goneSince + GRACE_MS;
    await keep(isGone ? undefined : { ...kept, goneSince });
    if (!isGone) expires = goneSince + GRACE_MS;
    return isGone ? {} : { managed: kept.managed };
  }

  const reload = (): Promise<ManagedState> => (state = read());
  return { get: () => (state && now() < expires ? state : reload()), reload };
}
