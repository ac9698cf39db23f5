// Writes the list of known names, and its credits, into the models folder.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { KNOWN_NAMES_FILE, nameKey, SHARED } from "../../src/engine/people/known";
import { isInitial, UNSPACED, wordsOfName } from "../../src/engine/people/words";
import { commonNamesIn, entriesIn, PATHS, type Entry } from "./lists";

/** A word is a usual name, or an everyday one, if this many of the listed people have it. */
const BEARERS = { usual: 4, everyday: 25 };
const MOST_WORDS = 5;

const [data] = process.argv.slice(2);
if (!data) throw new Error("Usage: npm run known-names -- DIR");

const entries = entriesIn(data).filter(({ name }) => !/\d/.test(name) && wordsOfName(name).length <= MOST_WORDS);
const people = new Set(entries.filter(({ kind }) => kind === "person").map(({ name }) => nameKey(name)));
const bearers = new Map<string, number>();
for (const word of [...people].flatMap((key) => key.split(" "))) bearers.set(word, (bearers.get(word) ?? 0) + 1);
const common = new Set(commonNamesIn(data).map(nameKey));
const reaches =
  (least: number) =>
  (word: string): boolean =>
    common.has(word) || (bearers.get(word) ?? 0) >= least;

/** A name is known, or known but shared with many private people, or no evidence at all. */
function lineOf({ name, kind, isFamous }: Entry): string[] {
  const key = nameKey(name);
  if (key.length < 2) return [];
  if (kind === "term") return [key];
  // Chinese, Japanese and Korean names are so short that nearly all have many bearers.
  if (UNSPACED.test(key)) return key.length <= 4 && /^[\p{sc=Han}\p{sc=Hangul}]+$/u.test(key) ? [SHARED + key] : [key];
  const words = key.split(" ").filter((word) => !isInitial(word));
  if (words.every(reaches(BEARERS.everyday))) return isFamous && key.includes(" ") ? [SHARED + key] : [];
  if (words.length > 1) return !isFamous && words.every(reaches(BEARERS.usual)) ? [SHARED + key] : [key];
  // One word may be the given name or the surname of someone whom the lists do not know.
  if (kind === "thing" && !bearers.has(words[0]!)) return [key];
  return isFamous || key.includes(" ") ? [SHARED + key] : [];
}

const lines = [...new Set(entries.flatMap(lineOf))].sort();
writeFileSync(join("models", KNOWN_NAMES_FILE), gzipSync(`${lines.join("\n")}\n`, { level: 9 }));

const credits = PATHS.map((path) => {
  const [folder = "", ...rest] = path.split("/");
  const sources = JSON.parse(readFileSync(join(data, folder, "SOURCES.json"), "utf8")) as Record<string, string>[];
  const source = sources.find((each) => `${each.repo!.replace("/", "+")}/${each.path}` === rest.join("/"))!;
  return {
    repo: source.repo,
    commit: source.commit,
    path: source.path,
    licence: source.licence,
    credit: source.credit,
  };
});
writeFileSync("models/known-names.json", `${JSON.stringify(credits, null, 2)}\n`);
console.log(`${lines.length} names, of which ${lines.filter((line) => line.startsWith(SHARED)).length} are shared.`);
