import type { Site } from "../../sites/schema";
import { itemsOf, loggedFindings } from "../items";
import type { Reporter } from "../reporter";
import { anyOf } from "../selectors";
import { checkText } from "../service";
import type { PageState } from "../state";
import { newId, sleep } from "../timing";
import { createKnownValues } from "./known-values";
import { Reply } from "./reply";

const SCAN_EVERY_MS = 200;
const RETRY_MS = 5000;
const FINISHED_MS = 1200;
/** A reply that starts later than this after a send is taken for history, which is not logged again. */
const ANSWER_MS = 120_000;

interface Watched {
  reply: Reply;
  near: boolean;
  appeared: number;
  /** The text and the policy of the last scan. */
  scanned?: string;
  scanning: boolean;
  id: string;
  logTimer?: ReturnType<typeof setTimeout>;
}

/** Follows replies as they stream. Only those on or near the screen are scanned, so a long chat opens at no cost. */
export function watchReplies(site: Site, state: PageState, reporter: Reporter, signal: AbortSignal): void {
  const selector = anyOf(site.reply);
  const watched = new Map<Element, Watched>();
  const values = createKnownValues(() => update(watched.values()));

  function log(entry: Watched, text: string, findings: Parameters<typeof itemsOf>[1]): void {
    clearTimeout(entry.logTimer);
    if (findings.length === 0) return;
    entry.logTimer = setTimeout(() => {
      const answersSend = reporter.lastSent() > 0 && Math.abs(entry.appeared - reporter.lastSent()) < ANSWER_MS;
      if (!answersSend || entry.reply.text !== text) return;
      const rows = loggedFindings(text, findings, itemsOf(text, findings), "shown");
      reporter.report({ id: entry.id, direction: "reply", text, findings: rows });
    }, FINISHED_MS);
  }

  async function scan(entry: Watched): Promise<void> {
    const { text } = entry.reply;
    const stamp = `${state.revision()} ${text}`;
    if (entry.scanning || entry.scanned === stamp || !text.trim()) return;
    entry.scanning = true;
    const check = await checkText({ text, origin: "reply" }).catch(() => undefined);
    if (check) {
      entry.scanned = stamp;
      entry.reply.setFindings(text, check.findings);
      log(entry, text, check.findings);
      update([entry]);
    }
    await sleep(check ? SCAN_EVERY_MS : RETRY_MS);
    entry.scanning = false;
    if (entry.reply.element.isConnected && state.active()) void scan(entry);
  }

  function update(entries: Iterable<Watched>): void {
    const pending = mutations.takeRecords();
    for (const entry of new Set([...entries, ...touchedBy(pending)])) {
      if (!state.active() || !entry.reply.element.isConnected) entry.reply.clear();
      else if (entry.near || entry.scanned !== undefined) {
        entry.reply.draw();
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

  /** Sites' selectors can nest, and the outermost match is the reply. */
  function replyAround(node: Node): Element | undefined {
    let found: Element | undefined;
    let next = (node instanceof Element ? node : node.parentElement)?.closest(selector);
    for (; next; next = next.parentElement?.closest(selector)) found = next;
    return found;
  }

  function entryFor(element: Element, streaming: boolean): Watched {
    let entry = watched.get(element);
    if (!entry) {
      const reply = new Reply(element, values, () => update([entry!]));
      entry = { reply, near: false, appeared: 0, scanning: false, id: newId() };
      watched.set(element, entry);
      screen.observe(element);
    }
    // A streaming reply is read even when the tab is hidden or scrolled away.
    if (streaming) Object.assign(entry, { near: true, appeared: entry.appeared || Date.now() });
    return entry;
  }

  function touchedBy(records: MutationRecord[]): Watched[] {
    const touched = new Set<Watched>();
    const added = new Set<Element>();
    let removed = false;
    for (const { target, addedNodes, removedNodes } of records) {
      const around = replyAround(target);
      if (around) {
        // The parser adds to a reply too, while the page loads.
        touched.add(entryFor(around, document.readyState !== "loading"));
        continue;
      }
      removed ||= removedNodes.length > 0;
      for (const node of addedNodes) {
        if (!(node instanceof Element)) continue;
        for (const match of node.matches(selector) ? [node] : node.querySelectorAll(selector))
          added.add(replyAround(match) ?? match);
      }
    }
    // One reply that arrives alone is an answer. Several at once are a conversation being opened.
    for (const element of added) touched.add(entryFor(element, added.size === 1));
    for (const [element, entry] of removed ? watched : []) {
      if (element.isConnected) continue;
      touched.add(entry);
      watched.delete(element);
      screen.unobserve(element);
    }
    return [...touched];
  }

  const mutations = new MutationObserver((records) => update(touchedBy(records)));
  mutations.observe(document, { childList: true, characterData: true, subtree: true });
  for (const element of document.querySelectorAll(selector)) entryFor(replyAround(element) ?? element, false);
  state.onChange(() => update(watched.values()));
  signal.addEventListener("abort", () => {
    mutations.disconnect();
    screen.disconnect();
  });
}
