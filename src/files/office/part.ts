import type { Edit } from "../../engine/spans";
import type { Span } from "../../engine/types";
import { blendsIn, TINY, WHITE } from "../colour";
import type { Collector } from "../extract";
import type { Inlaid } from "../inlaid";
import { attributesIn, type Slot } from "../slots";
import { holdsText } from "./attributes";
import { inlaidIn } from "./inlaid-files";
import { writerFor } from "./writers";
import { localName, nearest, unescapeXml, walkXml, type Element, type Look } from "./xml";

/** What sets one office format's XML apart. */
export interface Dialect {
  /** Notes on the element, or on one around it, how text looks. */
  style?(element: Element): void;
  /** Whether text in this element runs on with its neighbours. */
  isRun?(element: Element): boolean;
  /** Elements that another reader has dealt with. */
  except?: RegExp;
  /** Elements within which each element's name says what its text is. */
  labels?: RegExp;
}

export interface Collected {
  slots: Slot[];
  inlaid: Inlaid[];
}

/** Text that says how things are laid out or counted. */
const MECHANICAL =
  /^(?:posOffset|align|pct\w+|tableStyleId|attrName|formatCode|Anchor|Row|Column|AutoFill|sqref|created|modified|lastPrinted|revision|TotalTime|Pages|Words|Characters\w*|Lines|Paragraphs|Slides|Notes|i4|bool|filetime|App\w+|DocSecurity|ScaleCrop|LinksUpToDate|SharedDoc|HyperlinksChanged|generator|editing-\w+|(?:creation-|print-)?date|trace)$/;
/** A formula with no string, no other sheet's name, no column's name and no long number. */
const ARITHMETIC = /^(?!.*\d{9})[^"![]*$/s;
const CELL = /^(?:tc|(?:covered-)?table-cell)$/;
const ROW = /^(?:tr|table-row)$/;
/** OpenDocument fills a row up to the sheet's edge with one cell that is repeated. */
const MOST_REPEATS = 200;
const STORED_VALUE = /\s\w+:(?:(?:date-|time-|string-)?value(?:-type)?|currency|formula)=(?:"[^"]*"|'[^']*')/g;

function isUnseen(element: Element): boolean {
  let look: Look = {};
  for (let at: Element | undefined = element; at; at = at.parent) look = { ...at.look, ...look };
  return (
    !!look.hidden ||
    (look.size ?? Infinity) <= TINY ||
    blendsIn(look.ink, look.paper === undefined ? WHITE : look.paper)
  );
}

function isMechanical({ name, attributes, parent }: Element, text: string): boolean {
  if (name === "config-item")
    return attributes.type !== "string" || /^(?:Printer|ViewId)|TableURL$/.test(attributes.name!);
  // The copy leaves these out: they repeat the titles of slides and the names of sheets.
  if (nearest(parent, /^(?:HeadingPairs|TitlesOfParts)$/)) return true;
  return MECHANICAL.test(name) || (name === "f" && ARITHMETIC.test(text));
}

/** OpenDocument keeps a cell's number or date beside what it shows. A cell with a placeholder must lose it. */
function asText(source: string, cell?: Element): Edit | undefined {
  const { value, "date-value": date } = cell?.attributes ?? {};
  if (!cell || (value ?? date) === undefined) return undefined;
  const tag = source.slice(cell.start, cell.end).replace(STORED_VALUE, "");
  return { start: cell.start, end: cell.end, text: tag.replace(/\/?>$/, ' office:value-type="string"$&') };
}

/**
 * Collects every text of one XML part. Paragraphs come first, with tables as tab-separated rows. What would break into
 * their sentences follows: deleted text, field codes, comments, and words in attributes.
 */
export function collectPart(source: string, out: Collector, dialect: Dialect = {}): Collected {
  type Later = Omit<Slot, "at"> & { joins?: boolean; label?: string };
  const slots: Slot[] = [];
  const inlaid: Inlaid[] = [];
  const later = { changes: [] as Later[], codes: [] as Later[], details: [] as Later[] };
  let previous: Later[] | undefined = undefined;
  /** In the present row of a table: the column of the present cell, and how many tabs are written. */
  const row = { column: -1, next: 0, tabs: 0, widest: 0 };
  const cellOf = (element: Element): Element | undefined => nearest(element.parent, CELL);

  function tabsUpTo(column: number): void {
    if (column > row.tabs) out.add("\t".repeat(column - row.tabs));
    row.tabs = Math.max(row.tabs, column);
  }

  function openLayout(element: Element): void {
    const { name, attributes, parent } = element;
    if (/^(?:tbl|table)$/.test(name)) row.widest = 0;
    if (ROW.test(name)) {
      out.separate("\n");
      Object.assign(row, { column: -1, next: 0, tabs: 0 });
    } else if (CELL.test(name)) {
      row.column = row.next;
      row.next += Math.min(MOST_REPEATS, Number(attributes["number-columns-repeated"]) || 1);
    } else if (/^(?:p|h|br|cr|line-break|text|si)$/.test(name)) {
      if (!cellOf(element)) out.separate("\n");
      else if (row.tabs === row.column) out.separate(" ");
    } else if (/^(?:tab|s)$/.test(name) && parent?.name !== "tabs") out.separate(" ");
    else if (name === "noBreakHyphen") out.add("-");
  }

  function open(element: Element): void {
    dialect.style?.(element);
    openLayout(element);
    if (element.name === "label" && element.parent?.name === "labelList") {
      const { id = "", removed } = element.attributes;
      out.once(`MSIP_Label_${id.replace(/[{}]/g, "")}_Enabled: ${removed !== "1"}`);
    }
    if (!Object.keys(element.attributes).some((attribute) => holdsText(element, attribute))) return;
    if (dialect.except && nearest(element, dialect.except)) return;
    for (const { name, ...span } of attributesIn(source, element)) {
      const attribute = localName(name);
      const text = unescapeXml(source.slice(span.start, span.end));
      if (!text || name.startsWith("xmlns") || !holdsText(element, attribute)) continue;
      const retyped = attribute === "value" && CELL.test(element.name) && asText(source, element);
      if (retyped) later.details.push({ ...retyped, text, write: () => retyped.text });
      else later.details.push({ ...span, text, write: writerFor(element, attribute) });
    }
  }

  function text(text: string, span: Span, element: Element): void {
    const isRun = dialect.isRun?.(element) ?? element.name === "t";
    if (!(isRun || text.trim() || /Text$/.test(element.name))) return;
    if ((dialect.except && nearest(element, dialect.except)) || (!isRun && isMechanical(element, text))) return;
    const file = !isRun && inlaidIn(text);
    if (file) return void inlaid.push({ ...span, ...file });
    const slot = { ...span, text, write: writerFor(element) };
    const list = element.name === "delText" ? later.changes : /nstrText$/.test(element.name) ? later.codes : undefined;
    if (isRun) {
      const cell = cellOf(element);
      if (cell) tabsUpTo(row.column);
      slots.push({ ...slot, at: out.add(text, isUnseen(element)), also: asText(source, cell) });
    } else {
      const property = element.parent?.attributes.name ?? "";
      const own = property.startsWith("MSIP_Label_") ? property : "";
      const label = dialect.labels && nearest(element, dialect.labels) ? element.name : own;
      (list ?? later.details).push({ ...slot, label, joins: list !== undefined && list === previous });
    }
    previous = list;
  }

  function close({ name }: Element): void {
    if (name === "p") previous = undefined;
    if (!ROW.test(name) || out.isAtLineStart) return;
    // Rows are as wide as each other, so that a table's cells stay under their headings.
    row.widest = Math.max(row.widest, row.tabs);
    tabsUpTo(row.widest);
    out.separate("\n");
  }

  const comment = (text: string, span: Span): unknown => later.details.push({ ...span, text, write: String });
  walkXml(source, { open, text, close, comment });

  for (const [kind, list] of Object.entries(later)) {
    if (list.length && kind === "changes") out.section("changes");
    else if (list.length && slots.length + later.changes.length) out.section("details");
    for (const slot of list) {
      if (kind !== "details" && !slot.joins) out.separate("\n");
      const at = kind === "details" ? out.once(slot.text, slot.label) : out.add(slot.text, kind === "changes");
      slots.push({ ...slot, at });
    }
  }
  return { slots, inlaid };
}
