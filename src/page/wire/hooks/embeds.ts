import { EMBED, LAY_OUT, WATCH_IMAGE } from "../channel";
import { wrap, wrapSetter } from "./wrap";

/** These fetch as soon as they join the page, which is before any observer hears of them. */
const FETCHING =
  /<(iframe|frame|link|object|embed|meta(?=[^>]*refresh))\b(?:"[^"]*"|'[^']*'|[^"'>])*>|<style\b[^]*?(?:<\/style>|$)/gi;

const isAllowed = (text: string): boolean => dispatchEvent(new CustomEvent(EMBED, { detail: text, cancelable: true }));

/** Markup without what the gate refuses. Any other is passed on as it is, since it may be trusted HTML and no string. */
function vetted(markup: unknown): unknown {
  const text = String(markup);
  const allowed = text.replace(FETCHING, (whole, tag?: string) =>
    isAllowed(whole) ? whole : tag ? `<${tag} hidden>` : "",
  );
  return allowed === text ? markup : allowed;
}

/** Shows the gate the frames, objects and style sheets that the page is about to fetch, and images that are in no page. */
export function hookEmbeds(): void {
  wrapSetter(Element.prototype, "innerHTML", (_, markup, set) => set(vetted(markup)));
  wrapSetter(Element.prototype, "outerHTML", (_, markup, set) => set(vetted(markup)));
  wrapSetter(ShadowRoot.prototype, "innerHTML", (_, markup, set) => set(vetted(markup)));
  wrap(Element.prototype, "insertAdjacentHTML", (_, args, call) =>
    call(args.map((each, at) => (at === 1 ? vetted(each) : each))),
  );
  wrap(Range.prototype, "createContextualFragment", (_, args, call) => call(args.map(vetted)));
  wrap(DOMParser.prototype, "parseFromString", (_, args, call) =>
    call(args.map((each, at) => (at ? each : vetted(each)))),
  );

  const addresses = [
    [HTMLIFrameElement, "src"],
    [HTMLEmbedElement, "src"],
    [HTMLObjectElement, "data"],
    [HTMLLinkElement, "href"],
  ] as const;
  for (const [{ prototype }, name] of addresses) {
    wrapSetter(prototype, name, (_, address, set) => isAllowed(String(address)) && set(address));
    wrap(prototype as Element, "setAttribute", (_, args, call) =>
      String(args[0]).toLowerCase() !== name || isAllowed(String(args[1])) ? call(args) : undefined,
    );
  }

  addEventListener(LAY_OUT, () => document.documentElement.getBoundingClientRect());

  wrapSetter(HTMLImageElement.prototype, "src", (image, address, set) => {
    if (!image.isConnected) dispatchEvent(new MouseEvent(WATCH_IMAGE, { relatedTarget: image }));
    set(address);
  });
}
