import { LOGO_PATH } from "../../design/logo";

type Child = Node | string | false | undefined;

/** Builds an element. Strings become text nodes, so what a person wrote can never turn into markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

/** A button that the page's scripts cannot press. */
export function button(className: string, label: string, onPress: () => void): HTMLButtonElement {
  const element = h("button", { type: "button", class: className }, label);
  element.addEventListener("click", (event) => {
    event.stopPropagation();
    if (event.isTrusted) onPress();
  });
  return element;
}

export function logo(): SVGElement {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  const path = document.createElementNS(svg.namespaceURI, "path");
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", LOGO_PATH);
  path.setAttribute("fill", "currentColor");
  path.setAttribute("fill-rule", "evenodd");
  svg.append(path);
  return svg;
}

const sheets = new Map<string, CSSStyleSheet>();

/** Styles a root. A site's security policy can refuse a style element, but not a constructed sheet. */
export function adoptStyles<T extends Document | ShadowRoot>(root: T & { wrappedJSObject?: T }, css: string): T {
  let sheet = sheets.get(css);
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheets.set(css, sheet);
    sheet.replaceSync(css);
  }
  // Firefox does not show this list through a content script's wrapper.
  (root.wrappedJSObject ?? root).adoptedStyleSheets.push(sheet);
  return root;
}

const keyHandlers = new WeakMap<Element, (event: KeyboardEvent) => void>();

/** The overlay keeps its keys from the site by stopping them at the window, so no listener inside it hears one. */
export const onKeyIn = (element: Element, handle: (event: KeyboardEvent) => void): void =>
  void keyHandlers.set(element, handle);

export const passKey = (element: Element, event: KeyboardEvent): void => keyHandlers.get(element)?.(event);
