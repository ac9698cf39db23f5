import { messageOf } from "../../engine/validate";
import { t } from "../../i18n";
import { rewrite } from "../composer/rewrite";
import type { GateParts } from "../composer/parts";
import { readDom } from "../dom/text";
import { button, h, logo } from "../dom/elements";
import { askReplies } from "../connection/service";
import { languageOf } from "./code-language";
import { runnableAs, runner } from "./runner";
import { setSideNote } from "./side-notes";

/** A block that is still streaming is not yet invalid. */
const SETTLED_MS = 700;

/** Puts a verdict under each JSON block, and "Run safely" under each one that it can run. */
export function createBlocks({ state, locator, drafts }: GateParts): (reply: Element) => void {
  const seen = new WeakMap<Element, { key: string; timer?: ReturnType<typeof setTimeout> }>();

  function draft(request: string): void {
    const [editor] = locator.editors();
    if (!editor) return;
    const { text } = drafts.of(editor).now();
    void rewrite(drafts.of(editor), [
      { start: text.length, end: text.length, text: text.trim() ? `\n${request}` : request },
    ]);
  }

  async function failureIn(json: string, isMarked: boolean): Promise<string | null | undefined> {
    try {
      JSON.parse(json);
    } catch (error) {
      return isMarked ? t("It is not valid JSON: {error}", { error: messageOf(error) }) : undefined;
    }
    const failure = await askReplies("schema.check", json);
    return failure && t("It fails the schema at {path}: {error}", failure);
  }

  async function judge(block: Element, key: string, json: string, isMarked: boolean): Promise<void> {
    const verdict = await failureIn(json, isMarked).then(
      (failure) => {
        if (failure === undefined) return [];
        const request = t("Please correct your JSON. {failure}", { failure: failure ?? "" });
        return failure
          ? [h("span", {}, failure), button("mask", t("Ask for a correction"), () => draft(request))]
          : [h("span", {}, t("Valid against your schema."))];
      },
      (error: unknown) => [h("span", {}, `${t("It could not be checked against your schema.")} ${messageOf(error)}`)],
    );
    if (seen.get(block)?.key === key && verdict.length)
      setSideNote(block, key, () => h("div", { class: "aside", role: "note" }, logo(), ...verdict));
  }

  return (reply) => {
    const validates = state.shows("schema");
    const runs = state.shows("sandbox");
    for (const block of reply.matches("pre")
      ? [reply as HTMLElement]
      : reply.querySelectorAll<HTMLElement>("pre:not(pre pre)")) {
      if (!validates && !runs && !seen.has(block)) continue;
      const code = (): Element => block.querySelector("code") ?? block;
      const language = languageOf(block, code());
      const text = readDom(code()).text;
      const runsAs = runs && runnableAs(language);
      const isJson = validates && (language === "json" || (!language && /^\s*[{[]/.test(text)));
      const key = runsAs || (isJson ? `${state.revision()} ${text}` : "");
      if (seen.get(block)?.key === key) continue;
      clearTimeout(seen.get(block)?.timer);
      setSideNote(block, key, runsAs ? () => runner(runsAs, () => readDom(code()).text) : undefined);
      seen.set(block, {
        key,
        timer: isJson ? setTimeout(() => void judge(block, key, text, language === "json"), SETTLED_MS) : undefined,
      });
    }
  };
}
