import { Parser } from "htmlparser2";
import type { Span } from "../engine/types";
import { isUnseen, lookOf, parseDeclarations, PLAIN_LOOK, WHITE, type Declarations, type Look } from "./html-style";

const NOT_SHOWN = new Set(["script", "style", "title", "template"]);
const BREAKS = /^(br|p|div|li|tr|td|th|h\d|section|blockquote|pre)$/;
/** Browsers nest no deeper, and the parser slows down with depth. */
const DEEPEST = 5000;

/** A range of the markup. A `tag` has its name for text, and `code` is text that is never displayed. */
export interface Piece extends Span {
  kind: "text" | "tag" | "comment" | "code";
  text: string;
  unseen?: boolean;
  preformatted?: boolean;
}

/** The rules of the document's style sheets whose selector is one class, id or tag. Mail programs write these. */
function simpleRules(html: string): Map<string, string> {
  let css = "";
  let inStyle = false;
  const handler = {
    onopentag(name: string) {
      inStyle = name === "style";
    },
    onclosetag() {
      inStyle = false;
    },
    ontext(text: string) {
      if (inStyle) css += text;
    },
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

/** The markup's pieces in order. It parses as text, so nothing in it loads or runs. */
export function piecesOf(html: string): Piece[] {
  const rules = simpleRules(html);
  const open: { name: string; look?: Look; preformatted?: boolean }[] = [{ name: "", look: PLAIN_LOOK }];
  const pieces: (Piece & { look?: Look })[] = [];
  const span = (): Span => ({ start: parser.startIndex, end: parser.endIndex + 1 });
  const parser: Parser = new Parser({
    onopentag(name, attributes, implied) {
      const { look: parent, preformatted } = open.at(-1)!;
      const look = parent && !NOT_SHOWN.has(name) ? lookOf(parent, styleOf(name, attributes, rules)) : undefined;
      if (open.push({ name, look, preformatted: preformatted || name === "pre" }) > DEEPEST) parser.pause();
      pieces.push({ kind: "tag", text: name, ...(implied ? { start: 0, end: 0 } : span()) });
    },
    onclosetag(name) {
      if (open.length > 1) open.pop();
      if (/^(?:p|div|table|h\d|li)$/.test(name)) pieces.push({ kind: "tag", text: name, start: 0, end: 0 });
    },
    ontext(text) {
      const { name, look, preformatted } = open.at(-1)!;
      if (name !== "style") pieces.push({ kind: look ? "text" : "code", text, ...span(), look, preformatted });
    },
    oncomment(text) {
      const start = html.indexOf(text, parser.startIndex);
      if (text.trim() && start >= 0) pieces.push({ kind: "comment", text, start, end: start + text.length });
    },
  });
  parser.end(html);
  // Whatever the parser did not reach is still read, as it stands.
  if (open.length > DEEPEST)
    pieces.push({ kind: "code", text: html.slice(span().end), start: span().end, end: html.length });

  // A copy often leaves out the page's background. Dark text on it shows that it was light; white text alone, that it was not.
  const isDarkOnPage = ({ text, look }: (typeof pieces)[number]): boolean =>
    !!look &&
    !!text.trim() &&
    look.background === undefined &&
    !isUnseen(look, undefined) &&
    (!look.color || look.color.brightness() < 0.4);
  const page = pieces.some(isDarkOnPage) ? WHITE : undefined;
  return pieces.map(({ look, ...piece }) => ({ ...piece, unseen: look && isUnseen(look, page) }));
}

/** The runs of text in HTML that a reader would not have seen. */
export function unseenText(html: string): string[] {
  const runs = [""];
  for (const { kind, text, unseen } of piecesOf(html)) {
    if (kind === "tag" && BREAKS.test(text)) runs[runs.length - 1] += " ";
    else if (kind === "text" && (unseen || !text.trim())) runs[runs.length - 1] += text;
    else if (kind === "text") runs.push("");
  }
  return runs.map((run) => run.replace(/\s+/g, " ").trim()).filter((run) => /[\p{L}\p{N}]/u.test(run));
}
