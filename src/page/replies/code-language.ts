import { isLanguage } from "../../engine/languages";
import { readDom } from "../dom/text";

export function languageOf(block: HTMLElement, code: Element): string {
  const marked = /(?:language|lang)-(\w+)/.exec(`${code.className} ${block.className}`)?.[1] ?? block.dataset.language;
  // Some sites write it in a bar above the code.
  const bar =
    block.textContent.slice(0, Math.max(0, block.textContent.indexOf(code.textContent.slice(0, 40)))) ||
    block.previousElementSibling?.textContent;
  return (marked ?? /^\s*([a-z]{2,12}?)(?:\s*copy.*)?\s*$/i.exec(bar ?? "")?.[1] ?? "").toLowerCase();
}

/** The language of the code block of which a copied text is whole lines. A word or two from one is wanted as it is. */
export function languageOfCopy(text: string): string | undefined {
  const lines = (written: string): string => `\n${written.trim().replace(/\s*\n\s*/g, "\n")}\n`;
  for (const block of [...document.querySelectorAll("pre")].reverse()) {
    const code = block.querySelector("code") ?? block;
    const language = languageOf(block, code);
    if (isLanguage(language) && lines(readDom(code).text).includes(lines(text))) return language;
  }
  return undefined;
}
