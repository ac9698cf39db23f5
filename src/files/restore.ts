// Puts real values back into a file that an assistant made.
import { destinationsOf } from "../engine/destinations";
import type { Hidden } from "../engine/hiding";
import { fitted, isLanguage } from "../engine/languages";
import { issuedIn, restorableMentions, restoringEditsOutsideAddresses } from "../engine/placeholders";
import { applyEdits, lastStarting, type Edit } from "../engine/spans";
import type { Extract, ReadOptions, Rewriter } from "./extract";
import { describeGap } from "./gaps";
import { openFile } from "./read";
import { sniff } from "./sniff";
import { encodeLike } from "./text";

export interface Restored {
  bytes: Uint8Array;
  /** The placeholders that are still in it: unknown ones, and those in addresses. */
  left: string[];
  /** The hosts that would get a value if it were run. */
  hosts: string[];
}

/** Such a formula or field can send off any other cell or bookmark when the file is opened. */
const CALLS_OUT =
  /\b(?:WEBSERVICE|IMAGE|IMPORT(?:XML|DATA|HTML|FEED|RANGE)|RTD|DDE)\(|\bHYPERLINK\((?!"[^"]*"[,;)])|\b(?:INCLUDE(?:PICTURE|TEXT)|DDEAUTO) .*\bREF\b/i;
const OF_AN_ADDRESS = /\/\/|\\\\|\b(?:mailto|file|tel):/i;

const placeholdersIn = (text: string): string[] => [...new Set(issuedIn(text))];

function refuseCallsOut(text: string): void {
  const [call] = CALLS_OUT.exec(text) ?? [];
  if (call) throw new Error(`It has a formula that could send the values away when it is opened: ${call.slice(0, 20)}`);
}

function restoredText({ text, decoded }: Extract, name: string, hidden: Hidden): Restored {
  const ending = name.slice(name.lastIndexOf(".") + 1);
  const language = isLanguage(ending) ? ending : undefined;
  if (/^[ct]sv$/i.test(ending)) refuseCallsOut(text);
  // In markup, any attribute may be an address.
  const isMarkup = /^(?:html?|xml|svg)$/i.test(ending);
  const isInTag = ({ start }: Edit): boolean => text.lastIndexOf("<", start) > text.lastIndexOf(">", start);
  const edits = restoringEditsOutsideAddresses(text, hidden.values, hidden.spoken).filter(
    (edit) => !(isMarkup && isInTag(edit)),
  );
  const restored = applyEdits(text, fitted(text, edits, language));
  const left = placeholdersIn(restored);
  const put = [...hidden.values.keys()].filter((placeholder) => edits.length > 0 && !left.includes(placeholder));
  return { bytes: encodeLike(restored, decoded!), left, hosts: destinationsOf(text, new Set(put)) };
}

/** Links, fields and formulas stand among a document's details. A link gets no value, and a formula's string doubles its quotes. */
function inDocument({ text, sections }: Extract, edit: Edit): Edit[] {
  const { kind } = sections[lastStarting(sections, edit.start)]!;
  const lead = text.slice(text.lastIndexOf("\n", edit.start) + 1, edit.start);
  // XML cannot hold these.
  const value = edit.text.replace(/[^\P{Cc}\t\n]/gu, "");
  if (kind !== "details") return [{ ...edit, text: value }];
  if (OF_AN_ADDRESS.test(lead)) return [];
  const isInString = lead.split('"').length % 2 === 0 && /[(=&]/.test(lead);
  return [{ ...edit, text: isInString ? value.replaceAll('"', '""') : value }];
}

async function restoredDocument(extract: Extract, rewrite: Rewriter, { values, spoken }: Hidden): Promise<Restored> {
  const { text } = extract;
  refuseCallsOut(text);
  const edits = restoringEditsOutsideAddresses(text, values, spoken).flatMap((edit) => inDocument(extract, edit));
  const done = new Set(edits.map(({ start }) => start));
  const left = restorableMentions(text).filter(({ start }) => !done.has(start));
  return {
    hosts: [],
    bytes: await rewrite(edits),
    left: placeholdersIn(left.map(({ start, end }) => text.slice(start, end)).join()),
  };
}

/** `name` says by its ending which language a text file is in. */
export async function restoredFile(
  bytes: Uint8Array,
  name: string,
  hidden: Hidden,
  options: ReadOptions,
): Promise<Restored> {
  const asText = /^(?:html|eml|mbox)$/.test(sniff(bytes));
  const { extract, rewrite } = await openFile(bytes, { ...options, asText, skipsPictures: true });
  const [gap] = extract.gaps;
  if (gap && (!rewrite || gap.cause === "encoding")) throw new Error(describeGap(gap));
  if (extract.format === "text") return restoredText(extract, name, hidden);
  if (rewrite && /^(?:docx|xlsx|pptx)$/.test(extract.format ?? "")) return restoredDocument(extract, rewrite, hidden);
  throw new Error("Values can be put back into text, CSV, JSON, DOCX, XLSX and PPTX files.");
}
