import type { Format, Reading } from "../extract";
import { Unreadable } from "../gaps";
import { streamsOf } from "./container";
import { readDoc } from "./doc";
import { readMsg } from "./msg";
import { propertyLines } from "./properties";
import { readXls } from "./xls";

const EMBEDDED = /^(?:ObjectPool|MBD[\dA-F]+)\//;

/** Tells the formats that are compound files apart, by their streams. None can be written back. */
export function openCompound(bytes: Uint8Array, reading: Reading): { format: Format; read(): Promise<undefined> } {
  const { out } = reading;
  const streams = streamsOf(bytes);
  const paths = [...streams.keys()];
  // A DOCX or XLSX with a password is such a file too, with the real package in this stream.
  if (streams.has("EncryptedPackage")) throw new Unreadable("password");

  const opened = (format: Format, readMain: () => void | Promise<void>) => ({
    format,
    async read(): Promise<undefined> {
      await readMain();
      const summary = streams.get("\x05SummaryInformation");
      out.section("details");
      if (summary) out.add(propertyLines(summary));
      if (paths.some((path) => EMBEDDED.test(path))) out.gap("objects");
    },
  });

  if (streams.has("WordDocument")) return opened("doc", () => readDoc(streams, out));
  if (streams.has("Workbook")) return opened("xls", () => readXls(streams.get("Workbook")!, out));
  if (paths.some((path) => path.startsWith("__substg1.0_"))) return opened("msg", () => readMsg(streams, reading));
  throw new Unreadable("legacy");
}
