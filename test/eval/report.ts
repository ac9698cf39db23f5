import type { Line, Tally } from "./score";

const share = ({ hits, total }: Tally): number => (100 * hits) / total;
const percent = (tally?: Tally): string => (tally?.total ? `${share(tally).toFixed(1)}%` : "");

export function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

const scoredIn = (lines: Line[], systems: string[]): string[] =>
  systems.filter((name) => lines.some(({ tallies }) => tallies.has(name)));

/** Every system side by side. The count is the first system's. */
export function comparison(lines: Line[], all: string[]): string {
  const systems = scoredIn(lines, all);
  return table(
    ["Set", "Measure", "Out of", ...systems],
    lines.map((line) => {
      const own = line.tallies.get(systems[0]!);
      const figures = systems.map((name) => percent(line.tallies.get(name)));
      return [line.set.title, line.measure.name, String(own?.total ?? ""), ...figures];
    }),
  );
}

/** A row for each language, and their mean. Each system that is scored on a language has its recall and precision. */
export function namesByLanguage(lines: Line[], systems: string[]): string {
  if (lines.length === 0) return "";
  const [own = "", ...others] = systems;
  const peers = scoredIn(lines, others);
  const languages = [...new Set(lines.map(({ set }) => set))].map((set) => lines.filter((line) => line.set === set));
  const rows = languages.map((measures) => {
    const tallies = (name: string): (Tally | undefined)[] => measures.map((line) => line.tallies.get(name));
    const brief = (name: string): string =>
      [tallies(name)[0], tallies(name)[2]].map(percent).filter(Boolean).join(", ");
    return [measures[0]!.set.title, String(tallies(own)[0]?.total), ...tallies(own).map(percent), ...peers.map(brief)];
  });
  const means = [0, 1, 2].map((column) => {
    const shares = languages.flatMap((measures) => measures[column]!.tallies.get(own) ?? []).map(share);
    return `**${(shares.reduce((sum, each) => sum + each, 0) / shares.length).toFixed(1)}%**`;
  });
  const header = ["Language", "Names", "Found", "Found whole", "Precision"];
  return table(
    [...header, ...peers.map((name) => `${name}: found, precision`)],
    [...rows, ["**Mean**", "", ...means, ...peers.map(() => "")]],
  );
}

export function cascadeCost(lines: Line[], cascade: string, encoder: string): string {
  return table(
    ["Set", "Measure", "Out of", "Cascade", encoder, "Difference in points"],
    lines.flatMap(({ set, measure, tallies }) => {
      const screened = tallies.get(cascade);
      const unscreened = tallies.get(encoder);
      if (!screened || !unscreened) return [];
      const difference = (share(screened) - share(unscreened)).toFixed(1);
      return [[set.title, measure.name, String(screened.total), percent(screened), percent(unscreened), difference]];
    }),
  );
}

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->`. */
export function withSection(page: string, name: string, content: string): string {
  const opening = `<!-- ${name} -->`;
  const closing = `<!-- /${name} -->`;
  if (!page.includes(opening) || !page.includes(closing)) throw new Error(`The page has no section called ${name}.`);
  return `${page.slice(0, page.indexOf(opening))}${opening}\n${content}\n${page.slice(page.indexOf(closing))}`;
}
