import { isValue } from "../../engine/actions";
import type { Finding } from "../../engine/types";
import type { Check } from "../../protocol/records";
import { SITES } from "../../sites";
import type { GateParts } from "../composer/parts";
import { fingerprint } from "../fingerprint";
import { itemsOf, loggedFindings } from "../items";
import { findRoots, onRoot } from "../roots";
import { checkText } from "../service";
import { newId, sleep } from "../timing";
import { createReplyFinder } from "./find";
import { createKnownValues } from "./known-values";
import { Reply } from "./reply";

const SCAN_EVERY_MS = 200;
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
  scanning: boolean;
  id: string;
  logTimer?: ReturnType<typeof setTimeout>;
}

/** Follows replies as they stream. Only those on or near the screen are scanned, so a long chat opens at no cost. */
export function watchReplies({ site, state, reporter, drafts }: GateParts, signal: AbortSignal): { found(): boolean } {
  const finder = createReplyFinder(site, drafts);
  const expectsSelectors = SITES.includes(site) && site.reply.length > 0;
  const watched = new Map<Element, Watched>();
  const values = createKnownValues(() => update(watched.values()));
  // One scan at a time, so that a send never waits behind a screenful of replies.
  let scans: Promise<unknown> = Promise.resolve();

  /** With no selector to tell them apart, the person's own message is known by its words. */
  const isOwn = ({ guessed, reply }: Watched): boolean => guessed && drafts.wasReleased(fingerprint(reply.text));

  function log(entry: Watched, text: string, check: Check): void {
    clearTimeout(entry.logTimer);
    if (check.findings.length === 0) return;
    entry.logTimer = setTimeout(() => {
      const answersSend = reporter.lastSent() > 0 && Math.abs(entry.appeared - reporter.lastSent()) < ANSWER_MS;
      if (!answersSend || entry.reply.text !== text) return;
      const findings = loggedFindings({ ...check, text, items: itemsOf(text, check.findings) }, "shown");
      reporter.report({ id: entry.id, direction: "reply", text, findings });
    }, FINISHED_MS);
  }

  async function scanNow(entry: Watched): Promise<void> {
    const [{ text }, revision] = [entry.reply, state.revision()];
    const checked = await checkText({ text, origin: "reply" });
    // What the person chose to send is no leak when it comes back.
    const echoed = (finding: Finding): boolean =>
      isValue(finding) && drafts.wasReleased(fingerprint(text.slice(finding.start, finding.end)));
    const check = { ...checked, findings: checked.findings.filter((finding) => !echoed(finding)) };
    entry.scanned = `${revision} ${text}`;
    entry.reply.setFindings(text, check.findings);
    log(entry, text, check);
    update([entry]);
  }

  async function scan(entry: Watched): Promise<void> {
    const { text } = entry.reply;
    if (entry.scanning || entry.scanned === `${state.revision()} ${text}` || !text.trim() || isOwn(entry)) return;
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
        // A site that has selectors may just not have answered yet, and the person's message shows what was sent.
        entry.reply.draw(() => !expectsSelectors || !isOwn(entry));
        void scan(entry);
      }
    }
    // What is left is our own drawing.
    mutations.takeRecords();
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
    const reply = new Reply(element, values, () => update([entry]));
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
    if (records.some(({ removedNodes }) => removedNodes.length)) forget(({ reply }) => !reply.element.isConnected);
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
  state.onChange(() => update(watched.values()));
  signal.addEventListener("abort", () => {
    mutations.disconnect();
    screen.disconnect();
  });
  return { found: () => finder.certain() || [...watched.values()].some((entry) => entry.scanned !== undefined) };
}
