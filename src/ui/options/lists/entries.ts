import type { Lists } from "../../../engine/policy/schema";
import type { Tuning } from "../../settings";
import type { Undo } from "../undo";

/** The entries of a typed list. Quotes keep a comma inside one. */
export const entriesOf = (typed: string): string[] =>
  Array.from(typed.matchAll(/\s*["“„]([^"“”]+)["”“]\s*(?=[,;，；、]|$)|[^,;，；、]+/g)).flatMap(
    ([plain, quoted = plain]) => quoted.trim() || [],
  );

/** Takes entries out of one of the policy's lists, and gives the way to put them back where they were. */
export async function removeFrom<List extends keyof Lists>(
  list: List,
  isDoomed: (entry: NonNullable<Lists[List]>[number]) => boolean,
  { edit }: Tuning,
): Promise<Undo> {
  let removed: [number, unknown][] = [];
  await edit((fresh) => {
    const entries = [...(fresh[list] ?? [])];
    removed = [...entries.entries()].filter(([, entry]) => isDoomed(entry));
    Object.assign(fresh, { [list]: entries.filter((entry) => !isDoomed(entry)) });
  });
  return () =>
    edit((fresh) => {
      const entries: unknown[] = [...(fresh[list] ?? [])];
      const present = new Set(entries.map((entry) => JSON.stringify(entry)));
      for (const [index, entry] of removed) if (!present.has(JSON.stringify(entry))) entries.splice(index, 0, entry);
      Object.assign(fresh, { [list]: entries });
    });
}
