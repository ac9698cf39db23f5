import { checkMeaning } from "../engine/policy/parse";
import { messageOf, validate } from "../engine/validate";
import { managedSchema, type Managed } from "../protocol/stored";
import type { StorageArea } from "./storage/area";

const LAST_GOOD = "managed";
const WHAT = "Your organisation's policy";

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
export function createManagedStore(source: Pick<StorageArea, "get">, local: StorageArea): ManagedStore {
  async function read(): Promise<ManagedState> {
    const lastGood = managedSchema.safeParse(
      (await local.get(LAST_GOOD).catch(() => ({}) as Record<string, unknown>))[LAST_GOOD],
    ).data;
    let managed: Managed | undefined;
    try {
      // Firefox rejects when no policy names this extension.
      const given = await source.get(null).catch((error: unknown) => {
        if (/manifest not found/i.test(messageOf(error))) return {};
        throw error;
      });
      if (Object.keys(given).length > 0) managed = validate(managedSchema, given, WHAT);
      if (managed) checkMeaning(managed.policy, WHAT);
    } catch (error) {
      return { managed: lastGood, problem: messageOf(error) };
    }
    if (JSON.stringify(managed) !== JSON.stringify(lastGood)) {
      // A full disk is no reason not to follow the policy.
      await (managed ? local.set({ [LAST_GOOD]: managed }) : local.remove([LAST_GOOD])).catch(() => undefined);
    }
    return { managed };
  }

  let state: Promise<ManagedState> | undefined;
  return { get: () => (state ??= read()), reload: () => (state = read()) };
}
