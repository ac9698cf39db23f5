import { isEpub, readEpub } from "./epub";
import type { Format, Reading, Rewriter } from "./extract";
import { readOdf } from "./office/odf";
import { readPackage } from "./office/package";
import { readPresentation } from "./office/pptx";
import { readWorkbook } from "./office/xlsx";
import { readWordDocument } from "./office/docx";
import { unzip } from "./zip";

const OFFICE = [
  { format: "docx", folder: "word/", read: readWordDocument },
  { format: "xlsx", folder: "xl/", read: readWorkbook },
  { format: "pptx", folder: "ppt/", read: readPresentation },
] as const;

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
  if (isEpub(members)) return { format: "epub", read: () => readEpub(members, reading) };
  if (members.has("mimetype") && members.has("content.xml")) {
    return { format: "odf", read: () => readPackage(members, reading, readOdf).then(() => undefined) };
  }
  return {
    format: "zip",
    async read() {
      for (const [at, name] of names.entries()) {
        if (name.startsWith("__MACOSX/")) continue;
        await reading.progress.part(at, names.length, () => reading.nested(name, members.get(name)!));
      }
      return undefined;
    },
  };
}
