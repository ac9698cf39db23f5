import { Parser } from "htmlparser2";
import type { Span } from "../../engine/types";
import { Unreadable } from "../gaps";

/** How text looks. What an element does not set, it has from those around it. */
export interface Look {
  hidden?: boolean;
  /** Points. */
  size?: number;
  ink?: number;
  /** `null` for a fill whose colour is not known. */
  paper?: number | null;
}

/** Names are without their namespace prefix, which a writer is free to choose. The span is the opening tag. */
export interface Element extends Span {
  name: string;
  attributes: Record<string, string>;
  look: Look;
  parent?: Element;
}

export interface Visitor {
  open?(element: Element): void;
  text?(text: string, span: Span, element: Element): void;
  /** `end` is that of the closing tag. */
  close?(element: Element, end: number): void;
  comment?(text: string, span: Span): void;
}

const DEEPEST = 500;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

export const unescapeXml = (text: string): string =>
  !text.includes("&")
    ? text
    : text.replace(/&(?:#x([\da-f]{1,6})|#(\d{1,7})|(amp|lt|gt|quot|apos));/gi, (entity, hex, decimal, name: string) =>
        name ? (ENTITIES[name] ?? entity) : String.fromCodePoint(Math.min(0x10ffff, Number(decimal ?? `0x${hex}`))),
      );

export function nearest(element: Element | undefined, names: RegExp): Element | undefined {
  while (element && !names.test(element.name)) element = element.parent;
  return element;
}

/** Walks a part with offsets. It expands no entity that the document defines, and loads nothing. */
export function walkXml(source: string, visitor: Visitor): void {
  let current: Element | undefined;
  let depth = 0;
  let literal = false;
  const span = (): Span => ({ start: parser.startIndex, end: parser.endIndex + 1 });
  const parser: Parser = new Parser(
    {
      onopentag(name, written) {
        if (++depth > DEEPEST) throw new Unreadable("damaged");
        const attributes: Element["attributes"] = {};
        for (const key in written) attributes[localName(key)] = unescapeXml(written[key]!);
        current = { ...span(), name: localName(name), attributes, look: {}, parent: current };
        visitor.open?.(current);
      },
      ontext: (text) => current && visitor.text?.(literal ? text : unescapeXml(text), span(), current),
      oncomment(text) {
        const start = parser.startIndex + "<!--".length;
        if (text.trim()) visitor.comment?.(text, { start, end: start + text.length });
      },
      oncdatastart: () => (literal = true),
      oncdataend: () => (literal = false),
      onclosetag() {
        depth--;
        if (current) visitor.close?.(current, parser.endIndex + 1);
        current = current?.parent;
      },
    },
    { xmlMode: true, decodeEntities: false },
  );
  parser.write(source);
  // A part that is cut short has lost text.
  if (depth > 0) throw new Unreadable("damaged");
  parser.end();
}

/** The attributes of every element of one name. */
export function elementsNamed(source: string, name: string): Element["attributes"][] {
  const found: Element["attributes"][] = [];
  walkXml(source, { open: (element) => element.name === name && found.push(element.attributes) });
  return found;
}
