import type { Span } from "../../engine/types";
import { blendsIn, TINY, WHITE } from "../colour";
import type { Collector } from "../extract";
import { attributesIn, escapeMarkup, type Slot } from "../slots";
import { localName, nearest, unescapeXml, walkXml, type Element, type Look } from "./xml";

/** What sets one office format's XML apart. */
export interface Dialect {
  /** Notes on the element, or on one around it, how text looks. */
  style?(element: Element): void;
  /** Whether text in this element runs on with its neighbours. */
  isRun?(element: Element): boolean;
  /** Elements that another reader has dealt with. */
  except?: RegExp;
}

/** Text that says how things are laid out or counted. */
const MECHANICAL =
  /^(?:posOffset|align|pct\w+|tableStyleId|attrName|formatCode|Anchor|Row|Column|AutoFill|sqref|created|modified|lastPrinted|revision|TotalTime|Pages|Words|Characters\w*|Lines|Paragraphs|Slides|Notes|i4|lpstr|bool|filetime|App\w+|DocSecurity|ScaleCrop|LinksUpToDate|SharedDoc|HyperlinksChanged|generator|editing-\w+|(?:creation-)?date|config-item)$/;
const WORDY_ATTRIBUTE =
  /^(?:author|userId|displayName|descr|title|tooltip|alt|string|string-value|instr|prompt|error|display|displayText|caption|location)$/;
const WORDY_PAIR =
  /^(?:(?:sheet|cmAuthor|author|tableColumn|cacheField|section|docPr|cNvPr) name|[sn] v|(?:filter|docVar|default|alias|tblCaption|tblDescription|sheetName) val|listItem value|worksheetSource sheet|absPath url|a href)$/;
const DEFAULT_NAME = /^[\p{L} ]* ?\d+$/u;
/** Brackets mean something else in a sheet's name and in a formula. */
const NO_BRACKETS = /^(?:sheet|worksheetSource|hyperlink|f|formula\d?|definedName|calculatedColumnFormula)$/;

const withoutBrackets = (text: string): string => escapeMarkup(text.replace(/\[([A-Z_]+_\d+)\]/g, "$1"));

function writerFor({ name }: Element): Slot["write"] {
  if (name === "Relationship") return () => "https://redacted.invalid/";
  if (name === "n") return () => "0";
  return NO_BRACKETS.test(name) ? withoutBrackets : escapeMarkup;
}

function isUnseen(element: Element): boolean {
  let look: Look = {};
  for (let at: Element | undefined = element; at; at = at.parent) look = { ...at.look, ...look };
  return (
    !!look.hidden ||
    (look.size ?? Infinity) <= TINY ||
    blendsIn(look.ink, look.paper === undefined ? WHITE : look.paper)
  );
}

function isWordy({ name, attributes }: Element, attribute: string): boolean {
  if (name === "Relationship") return attribute === "Target" && attributes.TargetMode === "External";
  if (/Pr$/.test(name) && attribute === "name" && DEFAULT_NAME.test(attributes.name!)) return false;
  if (attribute === "display" && name !== "hyperlink") return false;
  return WORDY_ATTRIBUTE.test(attribute) || WORDY_PAIR.test(`${name} ${attribute}`);
}

/**
 * Collects every text of one XML part. Paragraphs come first, with tables as tab-separated rows. What would break into
 * their sentences follows: deleted text, field codes, and words in attributes. `offsets` has the details
 * that other parts have added.
 */
export function collectPart(
  source: string,
  out: Collector,
  dialect: Dialect = {},
  offsets = new Map<string, number>(),
): Slot[] {
  type Later = Omit<Slot, "at"> & { joins?: boolean };
  const slots: Slot[] = [];
  const later = { changes: [] as Later[], codes: [] as Later[], details: [] as Later[] };
  let previous: Later[] | undefined = undefined;
  let cells: number = 0;
  const inCell = (element: Element): boolean => nearest(element.parent, /^(?:tc|table-cell)$/) !== undefined;

  function open(element: Element): void {
    const { name, attributes } = element;
    dialect.style?.(element);
    if (/^(?:tr|table-row)$/.test(name)) {
      out.separate("\n");
      cells = 0;
    } else if (/^(?:tc|table-cell)$/.test(name) && cells++) out.add("\t");
    else if (/^(?:p|h|br|cr|line-break|text|si)$/.test(name)) out.separate(inCell(element) ? " " : "\n");
    else if (/^(?:tab|s)$/.test(name) && element.parent?.name !== "tabs") out.separate(" ");
    else if (name === "noBreakHyphen") out.add("-");
    if (!Object.keys(attributes).some((attribute) => isWordy(element, attribute))) return;
    for (const { name: attribute, ...span } of attributesIn(source, element)) {
      const text = unescapeXml(source.slice(span.start, span.end));
      if (text && isWordy(element, localName(attribute)))
        later.details.push({ ...span, text, write: writerFor(element) });
    }
  }

  function text(text: string, span: Span, element: Element): void {
    const isRun = dialect.isRun?.(element) ?? element.name === "t";
    if (!(isRun || text.trim() || /Text$/.test(element.name)) || MECHANICAL.test(element.name)) return;
    if (dialect.except && nearest(element, dialect.except)) return;
    const slot = { ...span, text, write: writerFor(element) };
    const list = element.name === "delText" ? later.changes : /nstrText$/.test(element.name) ? later.codes : undefined;
    if (isRun) slots.push({ ...slot, at: out.add(text, isUnseen(element)) });
    else (list ?? later.details).push({ ...slot, joins: list !== undefined && list === previous });
    previous = list;
  }

  function close({ name }: Element): void {
    if (/^(?:tr|table-row)$/.test(name)) out.separate("\n");
    if (name === "p") previous = undefined;
  }

  walkXml(source, { open, text, close });

  // An author's name stands on every change, and is worth reading once.
  for (const [kind, list] of Object.entries(later)) {
    if (list.length && kind === "changes") out.section("changes");
    else if (list.length && slots.length + later.changes.length) out.section("details");
    for (const slot of list) {
      const known = kind === "details" ? offsets.get(slot.text) : undefined;
      if (known === undefined && !slot.joins) out.separate("\n");
      const at = known ?? out.add(slot.text, kind === "changes");
      if (kind === "details") offsets.set(slot.text, at);
      slots.push({ ...slot, at });
    }
  }
  return slots;
}
