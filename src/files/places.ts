import { lastStarting } from "../engine/spans";
import { t } from "../i18n";
import type { Extract, Section } from "./extract";

const NAMES: Record<Section["kind"], (name: string | number, line: number) => string> = {
  text: (_, line) => t("line {line}", { line }),
  line: (line) => t("line {line}", { line }),
  page: (number) => t("page {number}", { number }),
  slide: (number) => t("slide {number}", { number }),
  sheet: (name, row) => t("{name}, row {row}", { name, row }),
  body: (_, line) => t("paragraph {line}", { line }),
  picture: (_, line) => t("line {line}", { line }),
  notes: (number) => (number ? t("notes of slide {number}", { number }) : t("notes")),
  comments: () => t("comments"),
  margins: () => t("header or footer"),
  changes: () => t("tracked changes"),
  earlier: () => t("an earlier version"),
  details: () => t("file details"),
};

export interface Locator {
  /** Counted from 1, within the offset's section. */
  position(offset: number): { line: number; column: number };
  /** The page, sheet or line, in words. */
  place(offset: number): string;
}

export function locator({ text, sections }: Pick<Extract, "text" | "sections">): Locator {
  const ends = Array.from(text.matchAll(/\r\n?|\n/g), (match) => ({ start: match.index + match[0].length }));
  const lines = [{ start: 0 }, ...ends];
  const sectionAt = (offset: number): Section => sections[lastStarting(sections, offset)] ?? { start: 0, kind: "text" };
  const position: Locator["position"] = (offset) => {
    const index = lastStarting(lines, offset);
    return { line: index - lastStarting(lines, sectionAt(offset).start) + 1, column: offset - lines[index]!.start + 1 };
  };
  return {
    position,
    place(offset) {
      const { kind, name = "", within } = sectionAt(offset);
      return (within ? `${within}, ` : "") + NAMES[kind](name, position(offset).line);
    },
  };
}
