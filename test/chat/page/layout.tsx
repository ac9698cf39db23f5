import { createElement, type ReactNode } from "react";
import { LAYOUTS, type Layout } from "../layouts";
import { ALL_SENDS, LIVE, UPLOADS } from "../routes";
import { options } from "./options";

const here = location.hostname + location.pathname;
const recorded =
  LAYOUTS[options.layout ?? ""] ?? Object.values(LAYOUTS).find(({ at }) => here.startsWith(at)) ?? LAYOUTS.practice!;

export const layout: Layout = {
  ...recorded,
  editor: (options.editor as Layout["editor"]) ?? recorded.editor,
  route: options.live === null ? (ALL_SENDS[options.route ?? ""] ?? recorded.route) : LIVE,
  uploads: options.autosaves ? [UPLOADS.autosave] : recorded.uploads,
};

export interface Tag {
  name: string;
  attributes: Record<string, string>;
}

/** Reads `a#b.c[d=e] > f`. A redesigned page keeps only what the browser itself acts on. */
export function tagsOf(selector: string): Tag[] {
  return selector.split(" > ").map((part) => {
    const [head = "", ...brackets] = part.replaceAll("]", "").split("[");
    const name = /^[\w-]+/.exec(head)![0];
    const attributes: Record<string, string> = Object.fromEntries(brackets.map((pair) => [...pair.split("="), ""]));
    if (options.redesigned) {
      const kept = Object.entries(attributes).filter(([key]) => key === "role" || key === "contentEditable");
      return { name: name.includes("-") ? "div" : name, attributes: Object.fromEntries(kept) };
    }
    const id = /#([\w-]+)/.exec(head)?.[1];
    const className = Array.from(head.matchAll(/\.([\w-]+)/g), (match) => match[1]).join(" ");
    return { name, attributes: { ...attributes, ...(id && { id }), ...(className && { className }) } };
  });
}

interface NestedProps {
  tags: Tag[];
  /** Which tag gets the remaining props. By default, the innermost. */
  index?: number;
  className?: string;
  children?: ReactNode;
  [prop: string]: unknown;
}

export function Nested({ tags, index = tags.length - 1, children, ...extra }: NestedProps): ReactNode {
  return tags.reduceRight((inner, { name, attributes }, at) => {
    const className = [attributes.className, at === index && extra.className].filter(Boolean).join(" ") || undefined;
    return createElement(name, { ...attributes, ...(at === index && extra), className }, inner);
  }, children);
}
