import { browser } from "wxt/browser";
import { HOST_PERMISSIONS } from "../../sites";
import { permissionFor } from "../../sites/added";
import type { StorageArea } from "../storage/area";

const KNOWN_KEY = "known-hosts";

/** Which hosts the browser lets Chaperone into. */
export interface Grants {
  /** Of the built-in sites and these added ones. Every check asks, so the answers are kept. */
  given(added: string[]): Promise<string[]>;
  /** For when the browser may have changed its mind. */
  forget(): void;
  /**
   * Whether this release has a built-in site that the last one lacked, and no access to it. Firefox installs such an
   * update without asking for the host: https://bugzil.la/1893232
   */
  lacksNewSite(): Promise<boolean>;
}

export function createGrants(local: StorageArea): Grants {
  const answers = new Map<string, Promise<boolean>>();

  function isGiven(origin: string): Promise<boolean> {
    if (!answers.has(origin))
      answers.set(
        origin,
        browser.permissions.contains({ origins: [origin] }).catch(() => false),
      );
    return answers.get(origin)!;
  }

  async function given(added: string[]): Promise<string[]> {
    const origins = [...new Set([...HOST_PERMISSIONS, ...added.map(permissionFor)])];
    const allowed = await Promise.all(origins.map(isGiven));
    return origins.filter((_, index) => allowed[index]);
  }

  return {
    given,
    forget: () => answers.clear(),
    async lacksNewSite() {
      const known = ((await local.get(KNOWN_KEY))[KNOWN_KEY] as string[] | undefined) ?? [];
      const granted = await given([]);
      await local.set({ [KNOWN_KEY]: HOST_PERMISSIONS });
      return HOST_PERMISSIONS.some((origin) => !known.includes(origin) && !granted.includes(origin));
    },
  };
}
