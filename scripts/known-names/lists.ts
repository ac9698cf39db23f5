// Reads the public lists of names. models/known-names.json has their repositories, licences and credits.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";

export interface Entry {
  name: string;
  /** `person` also stands for a character. A `term` is called after a person, and means no one. */
  kind: "person" | "thing" | "term";
  /** Whether most people would know who or what is meant. */
  isFamous: boolean;
}

type Row = Record<string, string>;

/** Some thousands of people pass each of these. */
const FAMOUS = { editions: 45, views: 6_000_000, sitelinks: 70, recentViews: 300_000, languages: 14, documents: 1000 };

function rowsOf(path: string, delimiter = "\t"): Row[] {
  const options = { header: true, delimiter, skipEmptyLines: true, fastMode: delimiter === "\t" };
  return Papa.parse<Row>(readFileSync(path, "utf8"), options).data;
}

const person = (name = "", isFamous = false): Entry => ({ name, kind: "person", isFamous });
const thing = (name = ""): Entry => ({ name, kind: "thing", isFamous: true });
const brand = ({ name, other_names = "" }: Row): Entry[] => [name, ...other_names.split("|")].map(thing);
const WEIGHT = /(?: (?:Thin|Light|Book|Medium|Bold|Black|Narrow|Condensed|Display|Text|Pro|Nova|One|MT|SC))+$/;
/** People call a typeface by its family, without the weight or the edition. */
const typeface = (name = ""): Entry[] => {
  const family = name.replace(WEIGHT, "");
  return (family.includes(" ") ? [name, family] : [name]).map(thing);
};

/** By its path in the data folder, how each list's rows become entries. */
const LISTS: Record<string, (row: Row) => Entry | Entry[]> = {
  "known/muffinista+history.muffinlabs.com/people.tsv": ({ name }) => person(name),
  "known/arakhsha+famous-people-analysis/data/pantheon/pantheon.tsv": ({ name, numlangs, TotalPageViews }) =>
    person(name, Number(numlangs) >= FAMOUS.editions || Number(TotalPageViews) >= FAMOUS.views),
  "known/yaronkoren+wp-vital-articles-analysis/vital.tsv": ({ name, level }) => person(name, Number(level) < 5),
  "known/the-pudding+wiki-billboard-data/people.tsv": ({ title, pageviews }) =>
    person(title, Number(pageviews) >= FAMOUS.views),
  // Its other names include bare surnames and nicknames, which are only evidence when the person is famous.
  "known/jzbjyb+X-FACTR/names.tsv": ({ names = "", kind, languages }) =>
    names.split("|").map((name) => ({
      name,
      kind: kind === "person" || kind === "character" ? "person" : "thing",
      isFamous: Number(languages) >= FAMOUS.languages,
    })),
  "known/geru-scotland+lore-nexus/characters.tsv": ({ name, universes = "" }) => [
    person(name),
    // A universe is often called after its hero.
    ...universes.split("|").map((universe) => thing(universe.replace(/ universe$/, ""))),
  ],
  "known/fivethirtyeight+data/comic-characters/characters.tsv": ({ name = "", appearances }) =>
    name.split(/ ?[()]/).map((each) => person(each, Number(appearances) >= 300)),
  "known/tom-james-watson+wikitrivia/content/entities.tsv": ({ name, kind, sitelinks }) =>
    kind === "person" ? person(name, Number(sitelinks) >= FAMOUS.sitelinks) : thing(name),
  "known/tom-james-watson+wikitrivia/public/items.tsv": ({ name, kind, pageviews }) =>
    kind === "person" ? person(name, Number(pageviews) >= FAMOUS.recentViews) : thing(name),
  // Thousands of local chains are called by one surname.
  "known/osmlab+name-suggestion-index/data/brands.tsv": (row) =>
    brand(row).map((each) => ({ ...each, isFamous: each.name.includes(" ") })),
  "known/simple-icons+simple-icons/data/brands.tsv": brand,
  "known/PrintNow+TodayInHistory/people.tsv": ({ name }) => person(name),
  "known/thunlp+THUOCL/data/THUOCL_lishimingren.tsv": ({ name, documents }) =>
    person(name, Number(documents) >= FAMOUS.documents),
  "known/1049451037+GCN-Align/data/people.tsv": ({ name }) => person(name),
  "known/dariusk+corpora/data/names.tsv": ({ name, kind }) => (kind === "company" ? thing(name) : person(name, true)),
  "known/satory074+samesaengil/public/data/people.tsv": ({ name, pageviews }) =>
    person(name, Number(pageviews) >= FAMOUS.recentViews),
  "benign/fontsource+google-font-metadata/data/families.tsv": ({ family }) => typeface(family),
};
const FONT_STACKS = "benign/system-fonts+modern-font-stacks/font-stacks.jsonl";
/** Model-written: medical signs and devices whose doctors' surnames are rare. "Murphy positive" may be a patient's result. */
const EPONYMS =
  `Babinski Romberg Kernig Brudzinski Homans Tinel Phalen Lachman Spurling Lasègue Lhermitte Rovsing McBurney
  Chvostek Trousseau Rinne Dix-Hallpike Ortolani Trendelenburg Nikolsky Mantoux Broviac Groshong Swan-Ganz Jackson-Pratt
  Dobhoff Holter Ommaya Guedel`.split(/\s+/);
const COMMON = ["forenames", "surnames"].map(
  (kind) => `pii/sigpwned+popular-names-by-country-dataset/common-${kind}-by-country.csv`,
);

export const PATHS = [...Object.keys(LISTS), FONT_STACKS, ...COMMON];

export function entriesIn(data: string): Entry[] {
  const stacks = readFileSync(join(data, FONT_STACKS), "utf8").match(/[A-Z][\w ]+/g) ?? [];
  const listed = Object.entries(LISTS).flatMap(([path, read]) => rowsOf(join(data, path)).flatMap(read));
  // Wikipedia tells namesakes apart in brackets.
  const terms = EPONYMS.map((name): Entry => ({ name, kind: "term", isFamous: true }));
  return [...listed, ...stacks.flatMap(typeface), ...terms].map((entry) => ({
    ...entry,
    name: entry.name.replace(/ ?[(（].*/, ""),
  }));
}

/** The commonest given names and surnames of each country. */
export const commonNamesIn = (data: string): string[] =>
  COMMON.flatMap((path) => rowsOf(join(data, path), ",")).flatMap((row) => [
    row["Localized Name"] ?? "",
    row["Romanized Name"] ?? "",
  ]);
