import type { Reading } from "./extract";
import { Unreadable } from "./gaps";
import { elementsNamed } from "./office/xml";
import { decodeAs } from "./text";
import type { Members } from "./zip";

const NO_CONTENT = /^mimetype$|^META-INF\/|\.(?:css|ttf|otf|woff2?)$/i;
const DETAILS = /<dc:(title|creator|contributor|description)\b[^>]*>([^<]+)/g;
const PAGE = /\.x?html?$/i;

export const isEpub = (members: Members): boolean => members.has("mimetype") && members.has("META-INF/container.xml");

/** The chapters in reading order, then the book's other files. */
export async function readEpub(members: Members, reading: Reading): Promise<undefined> {
  const source = (name: string): string => decodeAs(members.get(name) ?? new Uint8Array(), "utf-8");
  // Fonts are often scrambled by the same means as a protected book's text.
  const scrambled = elementsNamed(source("META-INF/encryption.xml"), "CipherReference");
  if (scrambled.some(({ URI = "" }) => PAGE.test(URI))) throw new Unreadable("password");

  const index = elementsNamed(source("META-INF/container.xml"), "rootfile")[0]?.["full-path"] ?? "";
  const pathOf = (href: string): string => decodeURIComponent(new URL(href, `file:///${index}`).pathname.slice(1));
  const paths = new Map(elementsNamed(source(index), "item").map(({ id, href = "" }) => [id, pathOf(href)]));
  const chapters = elementsNamed(source(index), "itemref").flatMap(({ idref }) => paths.get(idref) ?? []);

  reading.out.section("details");
  for (const [, label, value] of source(index).matchAll(DETAILS)) reading.out.add(`${label}: ${value}\n`);
  const names = [...new Set([...chapters, ...members.keys()])];
  for (const [at, name] of names.entries()) {
    const content = members.get(name);
    if (!content || name === index || NO_CONTENT.test(name)) continue;
    await reading.progress.part(at, names.length, () => reading.nested(name, content));
  }
}
