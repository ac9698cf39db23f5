import type { Listing } from "../types";
import { UNSPACED, wordsOfName } from "./words";

/** A key on each line, in order. scripts/known-names writes it. */
export const KNOWN_NAMES_FILE = "known-names.txt.gz";
/** Stands before the key of a name that many private people have too. */
export const SHARED = "*";

/** Letters whose stroke is no accent to Unicode. */
const STROKED: Record<string, string> = { ø: "o", ł: "l", đ: "d", ı: "i", æ: "ae" };

/** One spelling for a name, whatever its case, its accents and the order of its words. */
export function nameKey(name: string): string {
  const words = wordsOfName(name.normalize("NFKC"));
  return UNSPACED.test(name) ? words.join("") : words.map(unstroked).sort().join(" ");
}

const unstroked = (word: string): string => word.replace(/[øłđıæ]/g, (letter) => STROKED[letter]!);

/** Searches the list as one string, which spares an object for each name. */
export function listingIn(list: string): (name: string) => Listing {
  function has(key: string): boolean {
    let low = 0;
    let high = list.length;
    while (low < high) {
      const start = list.lastIndexOf("\n", ((low + high) >>> 1) - 1) + 1;
      const end = list.indexOf("\n", start);
      const line = list.slice(start, end);
      if (line === key) return true;
      if (line < key) low = end + 1;
      else high = start;
    }
    return false;
  }

  if (!list.endsWith("\n")) throw new Error("it is cut short");
  return (name) => {
    const key = nameKey(name);
    if (has(key)) return "known";
    return has(SHARED + key) ? "shared" : undefined;
  };
}
