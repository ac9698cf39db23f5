import type { GateParts } from "../composer/parts";
import { onRoot } from "../dom/roots";
import { askReplies, ignoreFailure } from "../connection/service";
import { newId } from "../dom/timing";
import { WATCH_IMAGE } from "../wire/channel";
import { layOutObjects } from "./objects";
import { createPass } from "./pass";
import { isSitesOwn } from "./place";
import { guardBehindWorker } from "./policy";
import { BLANK, failedSource, sheetSources, SILENT, silentSources, type Source } from "./sources";
import { showStopped } from "./stopped";

/**
 * A network rule stops every third-party picture, sound and video. Each one is looked at here, and is loaded again, with
 * the page's pass, if it is the site's own or the person says so.
 */
export function guardPictures(parts: GateParts, signal: AbortSignal): void {
  const { state, site, reporter, conversation } = parts;
  const pass = createPass(site, signal);
  const policy = guardBehindWorker(parts, pass, signal);
  /** The addresses that are being judged, or have been stopped, for each element. */
  const judged = new WeakMap<Element, Set<string>>();
  /** Those that have been fetched from this page, and so tell their host nothing new. */
  const fetched = new Set<string>();
  const unplaced = new WeakSet<Element>();
  /** Until then, what is around a picture may still be missing. */
  const parsed = new Promise((resolve) =>
    document.readyState === "loading" ? addEventListener("DOMContentLoaded", resolve, { signal }) : resolve(null),
  );
  const isOn = (): boolean => state.shows("images") || policy.isAdded();

  async function load({ url, replace }: Source): Promise<void> {
    fetched.add(url.href);
    await pass.ready();
    if (!policy.isRefusedBySite(url)) replace(pass.stamped(url));
  }

  const isTrusted = ({ hostname }: URL): boolean =>
    state.action("images") !== "block" && state.now().pictureHosts.includes(hostname);

  function stop(element: Element, source: Source): void {
    const action = state.action("images") === "block" ? "block" : "warn";
    const { url } = source;
    // Chrome takes an image that a rule has stopped out of the layout.
    if (element instanceof HTMLImageElement) source.replace(BLANK);
    const trust = (): void => ignoreFailure(askReplies("pictures.trust", url.hostname));
    showStopped({ element, url, ...(action === "warn" && { load: () => void load(source), trust }) });
    // In a conversation that is opened again, this has been noted already.
    if (conversation.said().length === 0) return;
    const note = url.hostname.split(".").slice(-2).join(".");
    const finding = { rule: "output.image", action, outcome: "shown", start: 0, end: 0, note } as const;
    reporter.report({ id: newId(), direction: "reply", text: "", findings: [finding] });
  }

  /** The address that may be loaded with no click, if there is one. */
  async function allowedFor(element: Element, url: URL): Promise<URL | undefined> {
    await Promise.all([state.known(), parsed]);
    if (!state.shows("images") || fetched.has(url.href)) return url;
    // Wherever it stands, a citation's icon is that of an address which the reply chose.
    const icon = await askReplies("picture.icon", url.href).catch(() => undefined);
    if (icon) return new URL(icon);
    return icon === null && (isTrusted(url) || isSitesOwn(element, parts)) ? url : undefined;
  }

  async function decide(element: Element, source: Source, isCurrent = (): boolean => true): Promise<void> {
    const { href } = source.url;
    const open = judged.get(element) ?? new Set();
    if (open.has(href)) return;
    judged.set(element, open.add(href));
    const url = await allowedFor(element, source.url);
    const isWanted = isCurrent() && !policy.isRefusedBySite(source.url);
    if (isWanted && !url && element.isConnected) return stop(element, source);
    open.delete(href);
    if (!isWanted) return;
    if (url) return load({ ...source, url });
    // There is no place for a note, so the site hears that it failed. It is looked at again if it joins the page.
    unplaced.add(element);
    element.dispatchEvent(new Event("error"));
  }

  function onError(event: Event): void {
    const element = event.target;
    const source = element instanceof Element && event.isTrusted && isOn() ? failedSource(element) : undefined;
    if (!source || !(element instanceof Element) || pass.isOn(source.url.href) || policy.isRefusedBySite(source.url))
      return;
    // The site's own address may have led to another host. One that is in no page is a counter, and must count once.
    if (pass.isOwn(source.url) && !element.isConnected) return;
    // The site would swap it for a broken picture. If it fails again, the site hears of that.
    event.stopImmediatePropagation();
    void decide(element, source, () => failedSource(element)?.url.href === source.url.href);
  }

  function decideAll(element: Element, sources: Source[]): void {
    for (const source of sources.filter(({ url }) => !pass.isOwn(url) && !pass.isOn(url.href))) {
      // Chrome fetches a background past the page's policy if it is our script that has the styles worked out.
      if (policy.isAdded() && element.matches(SILENT)) source.replace(BLANK);
      void decide(element, source);
    }
  }

  function lookAt(element: Element): void {
    const failed = unplaced.delete(element) && failedSource(element);
    if (failed) void decide(element, failed);
    if (element.matches(SILENT)) decideAll(element, silentSources(element as HTMLElement));
    const isSiteSheet = element.parentElement === document.head && element.matches('link[rel="stylesheet" i]');
    const sheet = isSiteSheet && URL.parse((element as HTMLLinkElement).href);
    if (sheet) pass.trustStyles(sheet);
  }

  function onMutations(records: MutationRecord[]): void {
    for (const { type, target, addedNodes } of isOn() ? records : []) {
      if (type === "attributes") lookAt(target as Element);
      for (const node of addedNodes)
        if (node instanceof Element) [node, ...node.querySelectorAll(`${SILENT}, img`)].forEach(lookAt);
    }
    layOutObjects(records);
  }

  function onLoad({ target }: Event): void {
    const isSheet = target instanceof HTMLLinkElement || target instanceof HTMLStyleElement;
    if (isSheet && isOn()) requestIdleCallback(() => decideAll(target, sheetSources(target.sheet)));
  }

  const listen = { capture: true, signal };
  const mutations = new MutationObserver(onMutations);
  signal.addEventListener("abort", () => mutations.disconnect());
  // Neither event leaves its shadow root, and a load does not reach the window.
  onRoot((root) => {
    (root === document ? window : root).addEventListener("error", onError, listen);
    root.addEventListener("load", onLoad, listen);
    mutations.observe(root, { childList: true, subtree: true, attributeFilter: ["style", "poster"] });
  });
  addEventListener(
    WATCH_IMAGE,
    (event) => (event as MouseEvent).relatedTarget?.addEventListener("error", onError, listen),
    listen,
  );
}
