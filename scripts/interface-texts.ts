import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CATALOGUE } from "../src/engine/rules";
import { messageKey } from "../src/i18n";

const LITERAL = /\bt\(\s*("(?:[^"\\]|\\.)*")/g;

const MANIFEST = {
  description: "Checks what you send to a chat assistant, and what comes back, on your own machine.",
  pause: "Pause or resume Chaperone",
};

/** The English `messages.json`: every text that the source passes to `t`, and every rule's title and reason. */
export function englishMessages(): Record<string, { message: string }> {
  const files = readdirSync("src", { recursive: true, encoding: "utf8" }).filter((name) => /\.tsx?$/.test(name));
  const texts = [
    ...files.flatMap((name) =>
      Array.from(
        readFileSync(join("src", name), "utf8").matchAll(LITERAL),
        ([, literal]) => JSON.parse(literal!) as string,
      ),
    ),
    ...CATALOGUE.flatMap(({ title, reason }) => [title, reason]),
  ];
  const entries = [
    ...Object.entries(MANIFEST),
    ...[...new Set(texts)].sort().map((text) => [messageKey(text), text] as const),
  ];
  return Object.fromEntries(entries.map(([key, text]) => [key, { message: text.replaceAll("$", "$$$$") }]));
}
