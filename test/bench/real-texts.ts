import { mail, news } from "../eval/sets/documents";
import type { Row } from "../eval/types";
import { prose } from "./texts";

const SIZE = 100_000;
const DATA = process.env.CHAPERONE_DATA;

/** The first texts, with the last one cut so that they are 100 kB together. */
function first(rows: Row[]) {
  let room = SIZE;
  return rows.flatMap(({ text }) => {
    const part = text.slice(0, room);
    room -= part.length;
    return part || [];
  });
}

/** Articles and messages, which need the evaluation's folder. */
export const DOCUMENTS: Record<string, string[]> = DATA
  ? { News: first(news(DATA)), Mail: first(await mail(DATA)) }
  : {};

/** 100 kB of each. */
export const TEXTS: Record<string, string> = {
  ...Object.fromEntries(Object.entries(DOCUMENTS).map(([name, all]) => [name, all.join("\n\n").slice(0, SIZE)])),
  "Node's manual": prose(SIZE),
};

const GIVEN = "Anna Omar Wei Lucia Tomas Priya Kofi Hana Mateo Ingrid Yusuf Clara Ravi Elena Noah Aiko".split(" ");
const STEMS = "Berg Hal Nov Kar Lind Mor Sal Ver Dun Fal Gar Hol Jan Kel Mar Nor Pal Ros Tan Wal".split(" ");
const ENDINGS = "sen ton ley man ini ova ez berg ski ard ett ow ani ides ford well".split(" ");
const TOWNS = "Leeds Lyon Porto Graz Turin Ghent Malmo".split(" ");

/** Made-up people, each different, as CSV. */
export function tableOfPeople(count: number) {
  const rows = Array.from({ length: count }, (_, row) => {
    const given = GIVEN[row % GIVEN.length]!;
    const rest = Math.floor(row / GIVEN.length);
    const family = STEMS[(rest + row) % STEMS.length]! + ENDINGS[Math.floor(rest / STEMS.length) % ENDINGS.length]!;
    const address = `${given}.${family}${row}@example.org`.toLowerCase();
    const phone = `+44 20 7946 ${String(row % 10_000).padStart(4, "0")}`;
    return [`${given} ${family}`, address, phone, TOWNS[row % TOWNS.length], (row * 7919) % 100_000].join();
  });
  return `name,email,phone,city,revenue\n${rows.join("\n")}\n`;
}
