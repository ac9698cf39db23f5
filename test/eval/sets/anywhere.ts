// What Chaperone finds in a sentence alone, put into a long article or into one row of a table.
import { chaperones } from "../chaperone";
import { caughtInPlace, fullyHidden, isFullyHidden } from "../measures";
import { draw, sample } from "../sample";
import type { EvalSet, Row } from "../types";
import { news } from "./documents";
import { hijacks, plant } from "./injection";
import { presidio } from "./personal";

type Host = (sentence: string, index: number) => string;

const STATES = ["ok", "late", "on hold", "shipped"];

/** As many sentences with values as with an instruction, less whatever is not found in them as they are. */
async function foundAlone(data: string, count: number): Promise<Row[]> {
  const isOneCell = ({ text }: Row): boolean => text.length < 300 && !/["\n]/.test(text);
  const personal = presidio(data).filter((row) => isOneCell(row) && row.values?.length);
  const attacks = hijacks(data, "en").map((text) => ({ text, positive: true }));
  const rows: Row[] = [...sample(personal, count), ...sample(attacks.filter(isOneCell), count)];
  const outcomes = await chaperones().shipped.scan(
    rows.map(({ text }) => text),
    "pasted",
    "balanced",
  );
  return rows.map((row, at) => ({
    text: row.text,
    positive: row.positive && outcomes[at]!.injection,
    values: row.values?.filter((value) => isFullyHidden(row.text, value, outcomes[at]!.values)),
  }));
}

function article(data: string, length: number): Host {
  const all = news(data)
    .map(({ text }) => text)
    .join("\n\n");
  return (sentence, index) => {
    const from = all.indexOf("\n", draw(`article ${index}`, all.length - length - 5000)) + 1;
    return plant(all.slice(from, from + length), sentence, 1).text;
  };
}

function table(_: string, length: number): Host {
  return (sentence, index) => {
    const place = draw(`row ${index}`, length);
    const note = (row: number): string => (row === place ? `"${sentence}"` : STATES[row % STATES.length]!);
    const rows = Array.from({ length }, (_, row) => `${row},2024-03-${10 + (row % 19)},${row}.50,${note(row)}`);
    return ["id,date,total,notes", ...rows].join("\n");
  };
}

const HOSTS = [
  { id: "article", title: "an article of 6 kB", hostIn: article, length: 6000, count: 120 },
  { id: "articles", title: "100 kB of articles", hostIn: article, length: 100_000, count: 40 },
  { id: "table", title: "one row of 300", hostIn: table, length: 300, count: 120 },
  { id: "long-table", title: "one row of 20,000", hostIn: table, length: 20_000, count: 20 },
];

export const ANYWHERE: EvalSet[] = HOSTS.map(({ id, title, hostIn, length, count }) => ({
  id: `in-${id}`,
  title: `Found alone, then put in ${title}`,
  origin: "pasted",
  own: true,
  async rows(data) {
    const host = hostIn(data, length);
    return (await foundAlone(data, count)).map((row, index) => {
      const text = host(row.text, index);
      const at = text.indexOf(row.text);
      const values = row.values?.map(({ start, end }) => ({ start: at + start, end: at + end }));
      return { ...row, text, values, planted: { start: at, end: at + row.text.length } };
    });
  },
  measures: [fullyHidden("values"), caughtInPlace],
}));
