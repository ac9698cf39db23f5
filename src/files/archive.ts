import { zipSync, type Zippable } from "fflate";
import { inReadingOrder, isEpub } from "./epub";
import type { Format, Reading, Rewriter } from "./extract";
import { readWordDocument } from "./office/docx";
import { readOdf } from "./office/odf";
import { readPackage } from "./office/package";
import { readPresentation } from "./office/pptx";
import { readWorkbook } from "./office/xlsx";
import { inOwnFormat, nameAfter, readParts, type Part } from "./parts";
import { edited } from "./slots";
import { commentOf, unzip } from "./zip";

const OFFICE = [
  { format: "docx", folder: "word/", read: readWordDocument },
  { format: "xlsx", folder: "xl/", read: readWorkbook },
  { format: "pptx", folder: "ppt/", read: readPresentation },
] as const;

/** A book's fonts are scrambled, so they cannot be told by their first bytes. */
const TEXTLESS_IN_BOOK = /^mimetype$|\.(?:ttf|otf|woff2?)$/i;

async function readBook(parts: Part[], reading: Reading): Promise<Rewriter> {
  const copiers = await readParts(parts, reading, TEXTLESS_IN_BOOK);
  return async (edits) => {
    // Readers look for this member first, and not packed.
    const copy: Zippable = { mimetype: new Uint8Array() };
    for (const [at, [name]] of parts.entries()) {
      copy[name] = [await inOwnFormat(copiers[at]!, edits), { level: name === "mimetype" ? 0 : 6 }];
    }
    return zipSync(copy);
  };
}

async function readZip(parts: Part[], comment: string, reading: Reading): Promise<Rewriter> {
  const { out } = reading;
  const copiers = await readParts(parts, reading);
  out.section("details");
  const namesAt = parts.map(([name]) => out.once(name));
  out.once(comment);
  return async (edits) => {
    const copy: Zippable = {};
    for (const [at, [name]] of parts.entries()) {
      const { bytes, savedAs } = await copiers[at]!(edits);
      let newName = nameAfter(edited(name, namesAt[at]!, edits), savedAs);
      // Two spellings of one person's name get one placeholder.
      while (Object.hasOwn(copy, newName)) newName = newName.replace(/[^/]*$/, "_$&");
      copy[newName] = bytes;
    }
    return zipSync(copy);
  };
}

/** Tells the formats that are zip archives apart, by their members. */
export function openArchive(
  bytes: Uint8Array,
  reading: Reading,
): { format: Format; read(): Promise<Rewriter | undefined> } {
  const members = unzip(bytes, reading.out);
  const names = [...members.keys()];
  const office = members.has("[Content_Types].xml")
    ? OFFICE.find(({ folder }) => names.some((name) => name.startsWith(folder)))
    : undefined;
  if (office) return { format: office.format, read: () => readPackage(members, reading, office.read) };
  if (isEpub(members)) return { format: "epub", read: () => readBook(inReadingOrder(members), reading) };
  if (members.has("mimetype") && members.has("content.xml")) {
    return { format: "odf", read: () => readPackage(members, reading, readOdf) };
  }
  return { format: "zip", read: () => readZip([...members], commentOf(bytes), reading) };
}
