import { Parser } from "htmlparser2";
import { isUnseen, lookOf, parseDeclarations, PLAIN_LOOK, WHITE, type Declarations, type Look } from "./html-style";

const NOT_TEXT = new Set(["head", "script", "style", "title", "template"]);
const BREAKS = /^(br|p|div|li|tr|td|th|h\d|section|blockquote|pre)$/;

/** The rules of the document's style sheets whose selector is one class, id or tag. Mail programs write these. */
function simpleRules(html: string): Map<string, string> {
  let css = "";
  let inStyle = false;
  const handler = {
    onopentag: (name: string) => void (inStyle = name === "style"),
    onclosetag: () => void (inStyle = false),
    ontext: (text: string) => void (css += inStyle ? text : ""),
  };
  if (/<style/i.test(html)) new Parser(handler).end(html);
  const rules = new Map<string, string>();
  // What is inside an at-rule depends on the screen, so only the top level counts.
  let depth = 0;
  let selectors = "";
  for (const [, text = "", brace] of css.replace(/<!--|-->|\/\*[^*]*\*\//g, "").matchAll(/([^{}]*)([{}]|$)/g)) {
    if (brace === "{" && depth++ === 0) selectors = text;
    if (brace !== "}" || depth === 0 || --depth > 0) continue;
    for (const selector of selectors.split(",").map((each) => each.trim()))
      rules.set(selector, `${rules.get(selector) ?? ""};${text}`);
  }
  return rules;
}

function styleOf(name: string, attributes: Record<string, string>, rules: Map<string, string>): Declarations {
  const { class: classes = "", id, style, color, bgcolor, hidden } = attributes;
  const selectors = [name, ...classes.split(/\s+/).flatMap((each) => [`.${each}`, `${name}.${each}`]), `#${id}`];
  const legacy = [
    color && `color:${color}`,
    bgcolor && `background-color:${bgcolor}`,
    hidden !== undefined && "display:none",
  ];
  return parseDeclarations(
    [...legacy, ...selectors.map((selector) => rules.get(selector)), style].filter(Boolean).join(";"),
  );
}

/** The runs of text in HTML that a reader would not have seen. It parses as text, so nothing in it loads or runs. */
export function unseenText(html: string): string[] {
  const rules = simpleRules(html);
  const looks: (Look | undefined)[] = [PLAIN_LOOK];
  const pieces: { text: string; look: Look }[] = [];
  new Parser({
    onopentag(name, attributes) {
      const parent = looks.at(-1);
      if (parent && BREAKS.test(name)) pieces.push({ text: " ", look: parent });
      looks.push(parent && !NOT_TEXT.has(name) ? lookOf(parent, styleOf(name, attributes, rules)) : undefined);
    },
    onclosetag: () => void (looks.length > 1 && looks.pop()),
    ontext(text) {
      const look = looks.at(-1);
      if (look) pieces.push({ text, look });
    },
  }).end(html);

  // A copy often leaves out the page's background. Dark text on it shows that it was light; white text alone, that it was not.
  const onPage = pieces.filter(
    ({ text, look }) => text.trim() && look.background === undefined && !isUnseen(look, undefined),
  );
  const page = onPage.some(({ look }) => !look.color || look.color.brightness() < 0.4) ? WHITE : undefined;

  const runs = [""];
  for (const { text, look } of pieces) {
    if (isUnseen(look, page) || !text.trim()) runs[runs.length - 1] += text;
    else runs.push("");
  }
  return runs.map((run) => run.replace(/\s+/g, " ").trim()).filter((run) => /[\p{L}\p{N}]/u.test(run));
}
