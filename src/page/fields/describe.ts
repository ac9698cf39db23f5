import { queryAll } from "../dom/roots";

const NAMING = ["data-testid", "id", "name", "aria-label", "placeholder"];
/** Frameworks number their elements anew on each load. */
const GENERATED = /\d/;

const ownSelectors = (element: Element): string[] =>
  NAMING.flatMap((name) => {
    const value = element.getAttribute(name);
    return value && !GENERATED.test(value) ? [`${element.localName}[${name}="${CSS.escape(value)}"]`] : [];
  });

function step(element: Element): string {
  const alike = [...(element.parentNode?.children ?? [])].filter(({ localName }) => localName === element.localName);
  return `${element.localName}:nth-of-type(${alike.indexOf(element) + 1})`;
}

/** A selector that finds this field again after a reload: by a name of its own, or by its path from what has one. */
export function describeField(field: Element): string {
  const isAlone = (selector: string): boolean => queryAll(selector).length === 1;
  const path: string[] = [];
  for (let element: Element | null = field; element; element = element.parentElement) {
    const landmark = element.matches("footer, main, form, body") ? [element.localName] : [];
    const start = [...ownSelectors(element), ...landmark].find(isAlone);
    if (start) return [start, ...path].join(" > ");
    path.unshift(step(element));
  }
  return path.join(" > ");
}
