import { findMentions } from "../../engine/placeholders";
import { byPosition, lastStarting, mergeOverlaps, overlaps } from "../../engine/spans";
import type { Link, Span } from "../../engine/types";
import type { DescribedFinding } from "../../protocol/records";
import { endOf, rangeOf, readDom, type DomText } from "../dom-text";
import { setMarks, stylePage } from "../highlights";
import { COLLAPSED } from "../leftovers";
import { setAside } from "./asides";
import { collapsedNotice, maskCover, notesOn, restoredCover } from "./covers";
import type { KnownValues } from "./known-values";
import { isLinkFinding, leadsOut } from "./links";
import { applyCovers, intact, undoSplit, withoutJoiners, type Cover, type Split } from "./splits";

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

const MARKER = /<\|\w{1,30}\|>|\[\/?(?:INST|SYSTEM_PROMPT)\]|<<\/?SYS>>|<\w{3,5}_of_turn>/g;
/** An editor would take our elements for content, and SVG does not draw them. */
const UNCOVERABLE = '[contenteditable]:not([contenteditable="false"]), svg';

/** One reply, and all that Chaperone draws on it. */
export class Reply {
  text = "";
  /** The text to check. A marker alone in inline code is being named, which its lost backticks would have shown. */
  checked = "";
  links: (Link & { element: HTMLAnchorElement })[] = [];
  private scanned = { text: "", findings: [] as DescribedFinding[] };
  private splits: Split[] = [];
  private coverKeys = "";
  private readonly revealed = new Set<string>();
  private shownAnyway = false;
  private notice?: HTMLElement;

  constructor(
    readonly element: Element,
    private readonly values: KnownValues,
    /** Asks for a redraw, after the person has pressed something. */
    private readonly onPress: () => void,
  ) {}

  setFindings(text: string, findings: DescribedFinding[]): void {
    this.scanned = { text, findings };
  }

  /** Brings the drawing up to date with the site's text. Cheap when nothing has changed. */
  draw(restores: () => boolean): void {
    if (!this.splits.every(intact)) this.uncover();
    let dom = this.read();
    this.text = dom.text;
    this.checked = dom.text.replace(MARKER, (marker, start: number) =>
      inside(dom, { start, end: start + marker.length }, "code:not(pre *)") ? " ".repeat(marker.length) : marker,
    );
    this.links = linksIn(this.element, dom);
    const findings = this.findings();
    const covers = this.covers(dom, findings, restores);
    const keys = covers.map(({ start, end, key }) => `${start}-${end} ${key}`).join();
    if (keys !== this.coverKeys) {
      this.uncover();
      this.splits = applyCovers(this.read(), covers);
      this.coverKeys = keys;
      dom = this.read();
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
    // A block has an aside of its own.
    if (!this.element.matches("pre"))
      setAside(this.element, notes.join(), notes.length ? () => notesOn(notes) : undefined);
  }

  /** Leaves the reply as the site made it. */
  clear(): void {
    this.uncover();
    setMarks(this.element, []);
    this.collapse([]);
    setAside(this.element, "");
  }

  private read(): DomText {
    const dom = readDom(this.element);
    return this.splits.length ? withoutJoiners(dom, this.splits) : dom;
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
        this.onPress();
      };
      return this.revealed.has(found) ? [] : [maskCover(finding, reveal)];
    });
    const restored = findMentions(dom.text).flatMap((mention) => {
      // In a link, a real value would vouch for an address that the assistant chose.
      if (!restores() || inside(dom, mention, "a[href]") || masks.some((mask) => overlaps(mask, mention))) return [];
      const value = this.values.get(mention.placeholder);
      return value === undefined ? [] : [restoredCover(mention, value)];
    });
    return [...masks, ...restored].filter((cover) => !inside(dom, cover, UNCOVERABLE)).sort(byPosition);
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
      this.onPress();
    });
    if (this.notice.nextSibling !== this.element) this.element.before(this.notice);
  }
}
