import { readingOf, restorableMentions, type Mention } from "../../engine/placeholders";
import { byPosition, lastStarting, mergeOverlaps, overlaps } from "../../engine/spans";
import type { Link, Span } from "../../engine/types";
import { t } from "../../i18n";
import type { DescribedFinding } from "../../protocol/records";
import { readEditor } from "../composer/editor";
import { endOf, rangeOf, readDom, type DomText } from "../dom/text";
import { CODE_EDITOR, ONE_LINE } from "../fields/field";
import { setMarks, stylePage } from "../dom/highlights";
import { COLLAPSED } from "../dom/leftovers";
import { listOf } from "../overlay/wording";
import { setSideNote } from "./side-notes";
import {
  blankCover,
  collapsedNotice,
  legendOf,
  MASK,
  maskCover,
  notesOn,
  restoredCover,
  UNRESTORED,
  unrestoredCover,
} from "./covers";
import { REPLY_EDITOR } from "./editing";
import type { KnownValues } from "./known-values";
import { isLinkFinding, leadsOut } from "./link-kinds";
import { applyRenditions, removeRendition } from "./renditions";
import { applyCovers, intact, undoSplit, type Cover, type Split } from "./splits";

function inside({ pieces }: DomText, { start, end }: Span, selector: string): boolean {
  const touched = pieces.slice(lastStarting(pieces, start), lastStarting(pieces, end - 1) + 1);
  return touched.some(({ node }) => node.parentElement?.closest(selector));
}

function linksIn(reply: Element, { pieces }: DomText): Reply["links"] {
  if (!reply.querySelector("a[href]")) return [];
  const links = new Map<Element, Reply["links"][number]>();
  for (const piece of pieces) {
    const element = piece.node.parentElement?.closest("a[href]");
    if (!(element instanceof HTMLAnchorElement) || !leadsOut(element)) continue;
    links.set(element, {
      element,
      href: element.href,
      start: links.get(element)?.start ?? piece.start,
      end: endOf(piece),
    });
  }
  return [...links.values()];
}

const keysOf = (covers: Cover[]): string => covers.map(({ start, end, key }) => `${start}-${end} ${key}`).join();

const MARKER = /<\|\w{1,30}\|>|\[\/?(?:INST|SYSTEM_PROMPT)\]|<<\/?SYS>>|<\w{3,5}_of_turn>/g;
/** A stream may go on right after a placeholder. Waiting for a pause spares guessing how the site then writes. */
const PAUSE_MS = 250;
const MOST_NAMED = 5;

/** What a reply needs from the page around it. */
export interface ReplyContext {
  values: KnownValues;
  /** The editor that the person is in. */
  editing(): Element | undefined;
  /** A selector for the site's cards. */
  card: string;
}

/** One reply, and all that Chaperone draws on it. */
export class Reply {
  text = "";
  /** The text to check. A marker alone in inline code is being named, which its lost backticks would have shown. */
  checked = "";
  links: (Link & { element: HTMLAnchorElement })[] = [];
  private scanned = { text: "", findings: [] as DescribedFinding[] };
  private splits: Split[] = [];
  private coverKeys = "";
  private renditions: Element[] = [];
  private renditionKeys = "";
  private legends: Element[] = [];
  private changedAt = 0;
  private pause?: ReturnType<typeof setTimeout>;
  private readonly revealed = new Set<string>();
  private shownAnyway = false;
  private notice?: HTMLElement;

  constructor(
    readonly element: Element,
    private readonly context: ReplyContext,
    private readonly redraw: () => void,
  ) {}

  setFindings(text: string, findings: DescribedFinding[]): void {
    this.scanned = { text, findings };
  }

  /** Brings the drawing up to date with the site's text. Cheap when nothing has changed. */
  draw(restores: () => boolean): void {
    if (!this.splits.every(intact)) this.uncover();
    let dom = readDom(this.element);
    if (dom.text !== this.text) this.changedAt = performance.now();
    this.text = dom.text;
    this.checked = dom.text.replace(MARKER, (marker, start: number) =>
      inside(dom, { start, end: start + marker.length }, "code:not(pre *)") ? " ".repeat(marker.length) : marker,
    );
    this.links = linksIn(this.element, dom);
    const findings = this.findings();
    const all = this.covers(dom, findings, restores);
    const inEditors = all.filter((cover) => inside(dom, cover, REPLY_EDITOR));
    this.drawEditors(dom, inEditors, restores);
    const covers = all.filter((cover) => !inEditors.includes(cover) && !this.waitsForPause(cover));
    const keys = keysOf(covers);
    if (keys !== this.coverKeys) {
      this.uncover();
      this.splits = applyCovers(readDom(this.element), covers);
      this.coverKeys = keys;
      dom = readDom(this.element);
    }
    const marks = findings.flatMap(({ action, ...span }) => {
      const range = rangeOf(dom, span);
      return range ? [{ range, action }] : [];
    });
    setMarks(this.element, marks);
    // A blocked link cannot be opened, and is no reason to hide the rest.
    const blocking = findings.filter((finding) => finding.action === "block" && !isLinkFinding(finding));
    this.collapse(this.shownAnyway ? [] : blocking);
    const marked = findings.filter(
      (finding) => finding.action === "warn" || (finding.action === "block" && isLinkFinding(finding)),
    );
    const notes = [...new Map(marked.map(({ title, reason }) => [title, reason]))];
    const lost = all.filter(({ key }) => key === UNRESTORED).map(({ start, end }) => dom.text.slice(start, end));
    if (lost.length) {
      const names = listOf([...new Set(lost)].slice(0, MOST_NAMED));
      notes.push([t("Not restored"), t("Chaperone has no value for {names} in this chat.", { names })]);
    }
    // A block or an editor has an aside of its own.
    if (!this.element.matches(`pre, ${REPLY_EDITOR}`))
      setSideNote(this.element, notes.join(), notes.length ? () => notesOn(notes) : undefined);
  }

  /** Leaves the reply as the site made it. */
  clear(): void {
    this.uncover();
    this.drawEditors({ text: "", pieces: [] }, [], () => false);
    setMarks(this.element, []);
    this.collapse([]);
    setSideNote(this.element, "");
  }

  private waitsForPause({ end, key }: Cover): boolean {
    const left = this.changedAt + PAUSE_MS - performance.now();
    if (end < this.text.length || key === MASK || left <= 0) return false;
    clearTimeout(this.pause);
    this.pause = setTimeout(this.redraw, left + 1);
    return true;
  }

  /** Editors show a copy with the values in it. One that is in use, or a plain field, lists them underneath. */
  private drawEditors(dom: DomText, covers: Cover[], restores: () => boolean): void {
    const editing = this.context.editing();
    const shown = covers.filter(({ start }) => !editing?.contains(dom.pieces[lastStarting(dom.pieces, start)]!.node));
    const keys = shown.length ? `${keysOf(shown)} ${this.element.innerHTML}` : "";
    if (keys !== this.renditionKeys || !this.renditions.every(({ isConnected }) => isConnected)) {
      this.renditions.forEach(removeRendition);
      this.renditions = applyRenditions(dom, shown);
      this.renditionKeys = keys;
    }

    const plain = this.element.querySelectorAll<HTMLElement>(`${this.context.card} :is(textarea, ${ONE_LINE})`);
    const fields = [...plain, ...(shown.length < covers.length ? [editing as HTMLElement] : [])];
    const anchorOf = (field: Element): Element => field.closest(`${this.context.card}, ${CODE_EDITOR}`) ?? field;
    const listed = Map.groupBy(fields.length && restores() ? fields : [], anchorOf);
    for (const anchor of this.legends) if (!listed.has(anchor)) setSideNote(anchor, "");
    this.legends = [...listed.keys()];
    for (const [anchor, own] of listed) {
      const values = this.context.values.in(own.map(readEditor).join("\n"));
      setSideNote(anchor, [...values.keys()].join(), values.size ? () => legendOf(values) : undefined);
    }
  }

  private uncover(): void {
    this.splits.forEach(undoSplit);
    this.splits = [];
    this.coverKeys = "";
  }

  /** The last scan's findings, where they still hold. Markdown moves text about as it closes, so they are followed. */
  private findings(): DescribedFinding[] {
    const { text, findings } = this.scanned;
    return findings.flatMap((finding) => {
      if (finding.action === "log") return [];
      const found = text.slice(finding.start, finding.end);
      const start = this.text.startsWith(found, finding.start)
        ? finding.start
        : this.text.lastIndexOf(found, finding.start);
      return start < 0 ? [] : [{ ...finding, start, end: start + found.length }];
    });
  }

  private covers(dom: DomText, findings: DescribedFinding[], restores: () => boolean): Cover[] {
    const masks = mergeOverlaps(findings.filter(({ action }) => action === "redact")).flatMap((finding) => {
      const found = dom.text.slice(finding.start, finding.end);
      const reveal = (): void => {
        this.revealed.add(found);
        this.redraw();
      };
      return this.revealed.has(found) ? [] : [maskCover(finding, reveal)];
    });
    const { values } = this.context;
    const mentions = restorableMentions(dom.text);
    const blanks = values.blanksIn(dom.text);
    // In a link, a real value would vouch for an address that the assistant chose.
    const isOpen = (span: Span): boolean =>
      !inside(dom, span, "a[href]") && !masks.some((mask) => overlaps(mask, span));
    function coverFor(mention: Mention): Cover | undefined {
      const value = values.get(mention.placeholder);
      const reading = value && readingOf(dom.text, mention, value, values.spoken.get(mention.placeholder));
      if (reading) return restoredCover(mention, reading);
      const written = dom.text.slice(mention.start, mention.end);
      return values.isOurs(mention, written) ? unrestoredCover(mention, written) : undefined;
    }
    const restored =
      mentions.length + blanks.length && restores()
        ? [
            ...mentions.filter(isOpen).map(coverFor),
            ...blanks.filter(isOpen).map((blank) => blankCover(blank, values)),
          ].filter((cover) => !!cover)
        : [];
    // SVG does not draw our elements.
    return [...masks, ...restored].filter((cover) => !inside(dom, cover, "svg")).sort(byPosition);
  }

  private collapse(findings: DescribedFinding[]): void {
    const collapsed = findings.length > 0;
    if (this.element.hasAttribute(COLLAPSED) !== collapsed) this.element.toggleAttribute(COLLAPSED, collapsed);
    if (!collapsed) {
      this.notice?.remove();
      this.notice = undefined;
      return;
    }
    stylePage(this.element);
    this.notice ??= collapsedNotice(findings, () => {
      this.shownAnyway = true;
      this.redraw();
    });
    if (this.notice.nextSibling !== this.element) this.element.before(this.notice);
  }
}
