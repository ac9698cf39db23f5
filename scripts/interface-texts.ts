import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CATALOGUE } from "../src/engine/rules";
import { WHY } from "../src/engine/why";
import { messageKey } from "../src/i18n";

const LITERAL = /\bt\(\s*("(?:[^"\\]|\\.)*")/g;

const MANIFEST = {
  description: "Checks what you send to a chat assistant, and what comes back, on your own machine.",
  pause: "Pause or resume Chaperone",
};

/** The folder in `_locales` that each file of `locales` fills. */
export const LANGUAGES = { de: "de", es: "es", fr: "fr", ja: "ja", pt_BR: "pt", pt_PT: "pt", zh_CN: "zh" };

/** Every text that the source passes to `t`, every rule's title and reason, and why a name is private. */
export function englishTexts(): string[] {
  const files = readdirSync("src", { recursive: true, encoding: "utf8" }).filter((name) => /\.tsx?$/.test(name));
  const literals = files.sort().flatMap((name) => [...readFileSync(join("src", name), "utf8").matchAll(LITERAL)]);
  const texts = [
    ...Object.values(MANIFEST),
    ...literals.map(([, literal]) => JSON.parse(literal!) as string),
    ...CATALOGUE.flatMap(({ title, reason }) => [title, reason]),
    ...Object.values(WHY),
  ];
  return [...new Set(texts)];
}

/** A translation, by the English that it stands for. */
export const translationOf = (language: string): Record<string, string> =>
  JSON.parse(readFileSync(`locales/${language}.json`, "utf8")) as Record<string, string>;

/** Each language's `messages.json`. For a text that one lacks, the browser takes the English. */
export function localeFiles(): { contents: string; relativeDest: string }[] {
  const texts = englishTexts();
  const keyed = [...Object.entries(MANIFEST), ...texts.map((text) => [messageKey(text), text] as const)];
  return [["en", "en"], ...Object.entries(LANGUAGES)].map(([folder, language]) => {
    const translation = language === "en" ? undefined : translationOf(language!);
    const entries = keyed.flatMap(([key, english]) => {
      const text = translation ? translation[english] : english;
      return text ? [[key, { message: text.replaceAll("$", "$$$$") }]] : [];
    });
    return { contents: JSON.stringify(Object.fromEntries(entries)), relativeDest: `_locales/${folder}/messages.json` };
  });
}
