/** An address that an element fetches, and the way to have it fetch another in its place. */
export interface Source {
  url: URL;
  replace: (address: string) => void;
}

/** One transparent pixel. */
export const BLANK = "data:image/gif;base64,R0lGODlhAQABAIAAAAAAAAAAACH5BAEAAAAALAAAAAABAAEAAAIBRAA7";

const CSS_ADDRESS = /url\("((?:https?:)?\/\/[^"]+)"\)/g;
const CSS_PICTURES = ["background-image", "mask-image", "list-style-image", "border-image-source", "content"];

function sourceAt(address: string | null, replace: Source["replace"]): Source[] {
  const url = address ? URL.parse(address, document.baseURI) : null;
  return url && /^https?:$/.test(url.protocol) ? [{ url, replace }] : [];
}

const attribute = (element: Element, name: string, after?: () => void): Source[] =>
  sourceAt(element.getAttribute(name), (address) => {
    element.setAttribute(name, address);
    after?.();
  });

function imageSource(image: HTMLImageElement): Source[] {
  return sourceAt(image.currentSrc || image.src, (address) => {
    // The browser has chosen among these already, and would choose one without the pass again.
    const offers = image.parentElement?.localName === "picture" ? image.parentElement.children : [image];
    for (const offer of offers) offer.removeAttribute("srcset");
    image.src = address;
  });
}

/** What an element that has just failed to load was fetching. */
export function failedSource(element: Element): Source | undefined {
  if (element instanceof HTMLImageElement) return imageSource(element)[0];
  if (element instanceof SVGImageElement) return sourceAt(element.href.baseVal, (to) => (element.href.baseVal = to))[0];
  const player = element.closest("video, audio");
  if (player instanceof HTMLMediaElement) return attribute(element, "src", () => player.load())[0];
  return element.matches('input[type="image" i]') ? attribute(element, "src")[0] : undefined;
}

export const styleSources = (style: CSSStyleDeclaration): Source[] =>
  CSS_PICTURES.flatMap((name) =>
    Array.from(style.getPropertyValue(name).matchAll(CSS_ADDRESS)).flatMap(([whole, old = ""]) => {
      let written = whole;
      return sourceAt(old, (address) => {
        const next = `url("${address}")`;
        const value = style.getPropertyValue(name).replace(written, () => next);
        style.setProperty(name, value, style.getPropertyPriority(name));
        written = next;
      });
    }),
  );

/** A background and a poster fail with no event. */
export const SILENT = '[style*="url("], video[poster]';

export const silentSources = (element: HTMLElement): Source[] => [
  ...styleSources(element.style),
  ...attribute(element, "poster"),
];

/** Those in a style sheet's rules. A sheet from another origin cannot be read. */
export function sheetSources(sheet: CSSStyleSheet | null): Source[] {
  const inRules = (rules: CSSRuleList): Source[] =>
    Array.from(rules).flatMap((rule) => [
      ...(rule instanceof CSSStyleRule ? styleSources(rule.style) : []),
      ...("cssRules" in rule ? inRules(rule.cssRules as CSSRuleList) : []),
    ]);
  try {
    return sheet ? inRules(sheet.cssRules) : [];
  } catch {
    return [];
  }
}
