import { t } from "../../i18n";
import type { GateParts } from "../composer/parts";
import { button, h, logo } from "../elements";
import { stylePage } from "../highlights";
import { COLLAPSED } from "../leftovers";
import { onRoot } from "../roots";
import { askReplies } from "../service";
import { newId } from "../timing";
import { setAside } from "./asides";
import type { Replies } from "./watch";

/**
 * A network rule stops every third-party image with room for data in its address. Each one that fails is looked at
 * here, and is loaded again, with the pass, if it is plain or the person says so.
 */
export function guardImages(
  { state, site, reporter, conversation }: GateParts,
  replies: Replies,
  signal: AbortSignal,
): void {
  const tried = new WeakMap<HTMLImageElement, string>();

  function load(image: HTMLImageElement, url: URL): void {
    setAside(image, "");
    image.removeAttribute(COLLAPSED);
    image.removeAttribute("srcset");
    image.src = `${url.origin}${url.pathname}${url.search}#${state.now().imagePass}`;
  }

  function stop(image: HTMLImageElement, url: URL): void {
    const action = state.action("images") === "block" ? "block" : "warn";
    stylePage(image);
    image.setAttribute(COLLAPSED, "");
    const why = h(
      "span",
      { title: url.href },
      t("An image was not loaded. Its address would send data to {host}.", { host: url.hostname }),
    );
    const open = action === "warn" && button("mask", t("Load it"), () => load(image, url));
    setAside(image, url.href, () => h("span", { class: "aside", role: "note" }, logo(), why, open));
    if (conversation.said().length === 0) return;
    conversation.noteInjection();
    const finding = {
      rule: "output.image",
      action,
      outcome: "shown",
      start: 0,
      end: 0,
      note: url.hostname.split(".").slice(-2).join("."),
    } as const;
    reporter.report({ id: newId(), direction: "reply", text: "", findings: [finding] });
  }

  async function decide(image: HTMLImageElement, url: URL): Promise<void> {
    await state.known();
    const question = {
      url: url.href,
      conversation: replies.suppliedAt(image).conversation,
      inReply: replies.holds(image),
    };
    const carries = state.shows("images") && (await askReplies("image.carries", question).catch(() => true));
    if (tried.get(image) === url.href) (carries ? stop : load)(image, url);
  }

  function onError(event: Event): void {
    const image = event.target;
    const url =
      image instanceof HTMLImageElement && state.shows("images") ? URL.parse(image.currentSrc || image.src) : null;
    if (!url || !(image instanceof HTMLImageElement) || !/^https?:$/.test(url.protocol)) return;
    const isOwn = [...site.hosts, ...site.images].some((host) => `.${url.hostname}`.endsWith(`.${host}`));
    if (isOwn || (state.now().imagePass && image.src.endsWith(state.now().imagePass))) return;
    // The site would swap it for a broken picture. If it fails again, the site hears of that.
    event.stopImmediatePropagation();
    tried.set(image, url.href);
    void decide(image, url);
  }

  // An error does not leave its shadow root.
  onRoot((root) => (root === document ? window : root).addEventListener("error", onError, { capture: true, signal }));
}
