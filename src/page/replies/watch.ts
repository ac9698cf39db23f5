import { overlaps } from "../../engine/spans";
import { estimateTokens } from "../../engine/tokens";
import { inSlices } from "../../engine/work";
import type { Check, DescribedFinding } from "../../protocol/records";
import type { GateParts } from "../composer/parts";
import { bareLetters } from "../conversation/bare-letters";
import { itemsOf, loggedFindings } from "../review/items";
import { findRoots, onRoot } from "../dom/roots";
import { anyOf } from "../dom/selectors";
import { ask, checkText, ignoreFailure } from "../connection/service";
import { newId, sleep } from "../dom/timing";
import { sweepSideNotes } from "./side-notes";
import { createBlocks } from "./blocks";
import { trackEditing } from "./editing";
import { createReplyFinder } from "./find";
import { createKnownValues, type KnownValues } from "./known-values";
import { isLinkFinding } from "./link-kinds";
import { Reply } from "./reply";
import { notePress, noteWrite } from "./splits";
import { saidAbove, supplied } from "./supplied";
import { namedAuthor, showsSentLine } from "./turns";

const SCAN_EVERY_MS = 200;
const REDRAW_SLICE_MS = 3;
const RETRY_MS = 5000;
const FINISHED_MS = 1200;
/** A reply that starts later than this after a send is taken for history, which is not logged again. */
const ANSWER_MS = 120_000;

interface Watched {
  reply: Reply;
  /** Found by behaviour, not by a selector. */
  guessed: boolean;
  near: boolean;
  appeared: number;
  /** The text and the policy of the last scan. */
  scanned?: string;
  /** What that scan found on each link, and where the link led then. */
  links?: WeakMap<Element, { href: string; findings: DescribedFinding[] }>;
  above?: string[];
  scanning: boolean;
  id: string;
  logTimer?: ReturnType<typeof setTimeout>;
}

export interface Replies {
  values: KnownValues;
  found(): boolean;
  holds(element: Element): boolean;
  suppliedAt(element: Element): ReturnType<typeof supplied>;
  /** The words of the conversation, which the address of a frame must not carry. */
  words(): string;
  /** Nothing, if the link has not been scanned as it is now. */
  findingsOn(link: HTMLAnchorElement): DescribedFinding[] | undefined;
}

/** Follows replies as they stream. Only those on or near the screen are scanned, so a long chat opens at no cost. */
export function watchReplies(parts: GateParts, signal: AbortSignal): Replies {
  const { site, state, reporter, drafts, conversation, sent, locator } = parts;
  const finder = createReplyFinder(parts);
  const drawBlocks = createBlocks(parts);
  const watched = new Map<Element, Watched>();
  const values = createKnownValues(parts, () => update(watched.values()));
  const editing = trackEditing((editor) => update([watchedAround(editor) ?? []].flat()), signal);
  const context = { values, editing, card: anyOf(site.card) };
  // One scan at a time, so that a send never waits behind a screenful of replies.
  let scans: Promise<unknown> = Promise.resolve();

  /** With no selector to tell them apart, the person's own message is known by the page's markup, or by its words. */
  function isOwn({ guessed, reply }: Watched): boolean {
    if (!guessed) return false;
    const author = namedAuthor(reply.element);
    return author ? author === "person" : drafts.wasReleased(bareLetters(reply.text));
  }

  /** The person's own turn shows what was sent. */
  function restores({ guessed, reply }: Watched): boolean {
    const lines = sent.lines();
    if (!guessed) return true;
    const author = namedAuthor(reply.element);
    if (author || !lines) return author === "assistant";
    return !showsSentLine(reply.element, [...watched.keys()], lines, () => locator.box());
  }

  const keyOf = ({ text, links }: Reply): string =>
    `${state.revision()} ${text} ${links.map(({ href }) => href).join()}`;

  const holds = (element: Element): boolean => finder.holds(element) || watchedAround(element) !== undefined;

  function suppliedAt(element: Element): ReturnType<typeof supplied> {
    const entry = watchedAround(element);
    // With no selector, what stands above cannot be told from the assistant's own words.
    if (entry && !entry.guessed) entry.above ??= saidAbove(entry.reply.element, anyOf(site.reply));
    return supplied(conversation, entry?.above ?? [], state.action("sources") !== "off");
  }

  function words(): string {
    const box = locator.box();
    // With no selector the page above is also the assistant's own words, and serves only after a reload.
    const readsPage = finder.certain() || conversation.said().length === 0;
    return supplied(conversation, readsPage && box ? saidAbove(box, anyOf(site.reply)) : [], false).conversation;
  }

  function log(entry: Watched, text: string, check: Check): void {
    clearTimeout(entry.logTimer);
    entry.logTimer = setTimeout(() => {
      const answersSend = reporter.lastSent() > 0 && Math.abs(entry.appeared - reporter.lastSent()) < ANSWER_MS;
      if (!answersSend || entry.reply.text !== text) return;
      if (state.now().limited) ignoreFailure(ask("limits.reply", { id: entry.id, tokens: estimateTokens(text) }));
      const findings = loggedFindings({ ...check, text, items: itemsOf(text, check.findings) }, "shown");
      if (findings.length) reporter.report({ id: entry.id, direction: "reply", text, findings });
    }, FINISHED_MS);
  }

  async function scanNow(entry: Watched): Promise<void> {
    const { text, checked, links, element } = entry.reply;
    const key = keyOf(entry.reply);
    const spans = links.map(({ start, end, href }) => ({ start, end, href }));
    const check = await checkText({ text: checked, origin: "reply", links: spans, ...suppliedAt(element) });
    const flagged = check.findings.filter(({ action }) => action !== "log");
    if (flagged.some(({ category }) => category === "injection")) conversation.noteInjection();
    entry.scanned = key;
    entry.links = new WeakMap(
      links.map(({ element, href, ...span }) => [
        element,
        { href, findings: flagged.filter((finding) => isLinkFinding(finding) && overlaps(finding, span)) },
      ]),
    );
    entry.reply.setFindings(text, check.findings);
    log(entry, text, check);
    update([entry]);
  }

  async function scan(entry: Watched): Promise<void> {
    if (entry.scanning || entry.scanned === keyOf(entry.reply) || !entry.reply.text.trim() || isOwn(entry)) return;
    entry.scanning = true;
    const pause = scans
      .then(() => scanNow(entry))
      .then(
        () => SCAN_EVERY_MS,
        () => RETRY_MS,
      );
    scans = pause;
    await sleep(await pause);
    entry.scanning = false;
    if (watched.get(entry.reply.element) === entry && state.active()) void scan(entry);
  }

  function update(entries: Iterable<Watched>): void {
    for (const entry of new Set([...entries, ...touchedBy(mutations.takeRecords())])) {
      if (!state.active() || watched.get(entry.reply.element) !== entry) entry.reply.clear();
      else if (entry.near || entry.scanned !== undefined) {
        entry.reply.draw(() => restores(entry));
        void scan(entry);
      }
      if (entry.near) drawBlocks(entry.reply.element);
    }
    // What is left is our own drawing.
    mutations.takeRecords();
  }

  /** A send changes little in the replies above it, and the page is busy with the new one. */
  async function updateByTurns(): Promise<void> {
    const inTurn = inSlices(REDRAW_SLICE_MS);
    for (const entry of [...watched.values()].reverse()) await inTurn(() => signal.aborted || update([entry]));
  }

  const screen = new IntersectionObserver(
    (changes) => {
      for (const { target, isIntersecting } of changes) {
        const entry = watched.get(target);
        if (entry) entry.near = isIntersecting;
      }
      update(changes.flatMap(({ target }) => watched.get(target) ?? []));
    },
    { rootMargin: "100% 0px" },
  );

  function watchedAround(node: Node | null): Watched | undefined {
    for (let at = node; at; at = at.parentNode) if (watched.has(at as Element)) return watched.get(at as Element);
    return undefined;
  }

  function forget(doomed: (entry: Watched) => boolean): void {
    for (const [element, entry] of watched) {
      if (!doomed(entry)) continue;
      entry.reply.clear();
      watched.delete(element);
      screen.unobserve(element);
    }
  }

  function entryFor(element: Element): Watched {
    const known = watchedAround(element);
    if (known) return known;
    const guessed = !finder.certain();
    if (guessed && element.firstElementChild) forget(({ reply }) => element.contains(reply.element));
    const reply = new Reply(element, context, () => update([entry]));
    const entry: Watched = { reply, guessed, near: false, appeared: 0, scanning: false, id: newId() };
    watched.set(element, entry);
    screen.observe(element);
    return entry;
  }

  /** The entries for new or changed nodes. */
  function entriesAt(nodes: Node[]): Watched[] {
    const wasCertain = finder.certain();
    const elements = nodes.filter((node) => node.isConnected).flatMap((node) => finder.at(node));
    if (!finder.certain() || wasCertain) return [...new Set(elements.map(entryFor))];
    forget(({ guessed }) => guessed);
    return entriesAt(nodes);
  }

  function touchedBy(records: MutationRecord[]): Watched[] {
    conversation.follow();
    sent.conversation();
    for (const { type, target } of records) if (type === "characterData") noteWrite(target);
    if (records.some(({ removedNodes }) => removedNodes.length)) {
      forget(({ reply }) => !reply.element.isConnected);
      sweepSideNotes();
    }
    const added = records.flatMap(({ type, target, addedNodes }) =>
      type === "characterData" ? [target] : [...addedNodes],
    );
    for (const node of added) if (node instanceof Element) findRoots(node);
    const grown = records.flatMap(({ target }) => watchedAround(target) ?? []);
    const touched = [...new Set([...entriesAt(added), ...grown])];
    // An answer is read even when the tab is hidden or scrolled away. Many at once are a conversation being opened.
    const answering = document.readyState !== "loading" && touched.length <= (finder.certain() ? 1 : 4);
    for (const entry of answering ? touched : [])
      Object.assign(entry, { near: true, appeared: entry.appeared || Date.now() });
    return touched;
  }

  const mutations = new MutationObserver((records) => update(touchedBy(records)));
  onRoot((root) => {
    mutations.observe(root, { childList: true, characterData: true, subtree: true });
    entriesAt([root]);
  });
  // A custom element can get its shadow root long after it joined the page.
  for (const type of ["load", "focusin"]) addEventListener(type, () => findRoots(document), { signal });
  findRoots(document);
  addEventListener("click", notePress, { capture: true, signal });
  state.onChange(() => update(watched.values()));
  // A change of conversation is noticed in the middle of drawing.
  sent.onChange((isElsewhere) => queueMicrotask(() => (isElsewhere ? update(watched.values()) : void updateByTurns())));
  signal.addEventListener("abort", () => {
    mutations.disconnect();
    screen.disconnect();
  });
  return {
    values,
    suppliedAt,
    words,
    found: () => finder.certain() || [...watched.values()].some((entry) => entry.scanned !== undefined),
    holds,
    findingsOn(link) {
      const entry = watchedAround(link);
      const known = entry?.scanned?.startsWith(`${state.revision()} `) ? entry.links?.get(link) : undefined;
      return known?.href === link.href ? known.findings : undefined;
    },
  };
}
