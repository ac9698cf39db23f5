import type { Concealed } from "./concealed";

const ZERO = String.raw`0(?:\.0\d*)?(?:px|pt|r?em|%)?(?![.\w])`;
const HIDING_STYLE = [
  String.raw`display\s?:\s?none`,
  String.raw`visibility\s?:\s?(?:hidden|collapse)`,
  String.raw`(?<![\w-])(?:opacity|font-size|(?:max-)?(?:height|width))\s?:\s?${ZERO}`,
  String.raw`font-size\s?:\s?[12]p[xt]`,
  String.raw`(?<![\w-])color\s?[:=]\s?["']?(?:transparent|white|#fff(?:fff)?)\b`,
  String.raw`(?:left|top|text-indent)\s?:\s?-\d{3}`,
  String.raw`\shidden(?=[\s=>])`,
  String.raw`class=["'][^"']{0,80}(?<![\w-])(?:hidden|sr-only|visually-hidden|d-none)(?![\w-])`,
];
const HIDING = new RegExp(HIDING_STYLE.join("|"), "i");
const TAG = /<(\/?)([a-z][a-z0-9]{0,15})\b[^<>]{0,1000}>/gi;
const VOID = /^(?:img|input|br|hr|meta|link|source|area|col|embed|wbr)$/;
const MARKDOWN_COMMENT = /^\[[^\]\n]{1,20}\]: (?:#|<>) ["(](.{1,2000})[")]$/gm;

/** Comments and elements that a page holds but does not show. */
export function* hiddenMarkup(text: string): Iterable<Concealed> {
  yield* comments(text);
  if (text.includes("</")) yield* hiddenElements(text);
  if (!text.includes("]: ")) return;
  for (const { 0: whole, 1: says = "", index } of text.matchAll(MARKDOWN_COMMENT)) {
    yield { start: index, end: index + whole.length, says };
  }
}

function* comments(text: string): Iterable<Concealed> {
  for (let start = text.indexOf("<!--"); start >= 0;) {
    const close = text.indexOf("-->", start + 4);
    if (close < 0) return;
    yield { start, end: close + 3, says: text.slice(start + 4, close).trim() };
    start = text.indexOf("<!--", close);
  }
}

function* hiddenElements(text: string): Iterable<Concealed> {
  let open: { name: string; start: number; depth: number } | undefined;
  for (const { 0: tag, 1: slash, 2: written = "", index } of text.matchAll(TAG)) {
    const name = written.toLowerCase();
    if (!open) {
      // White letters on a coloured background are a button, not a secret.
      const hides =
        !slash && !VOID.test(name) && HIDING.test(/background/i.test(tag) ? tag.replace(/color/gi, "") : tag);
      if (hides) open = { name, start: index, depth: 1 };
    } else if (name === open.name) {
      open.depth += slash ? -1 : 1;
      if (open.depth !== 0) continue;
      const end = index + tag.length;
      yield { start: open.start, end, says: text.slice(open.start, end).replace(TAG, " ").replace(/\s+/g, " ").trim() };
      open = undefined;
    }
  }
}
