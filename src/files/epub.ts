import { Unreadable } from "./gaps";
import { elementsNamed } from "./office/xml";
import type { Part } from "./parts";
import { decodeAs } from "./text";
import type { Members } from "./zip";

const PAGE = /\.x?html?$/i;

export const isEpub = (members: Members): boolean => members.has("mimetype") && members.has("META-INF/container.xml");

/** The chapters in reading order, then the book's other files. */
export function inReadingOrder(members: Members): Part[] {
  const source = (name: string): string => decodeAs(members.get(name) ?? new Uint8Array(), "utf-8");
  // Fonts are often scrambled by the same means as a protected book's text.
  const scrambled = elementsNamed(source("META-INF/encryption.xml"), "CipherReference");
  if (scrambled.some(({ URI = "" }) => PAGE.test(URI))) throw new Unreadable("password");

  const index = elementsNamed(source("META-INF/container.xml"), "rootfile")[0]?.["full-path"] ?? "";
  const pathOf = (href: string): string => decodeURIComponent(new URL(href, `file:///${index}`).pathname.slice(1));
  const paths = new Map(elementsNamed(source(index), "item").map(({ id, href = "" }) => [id, pathOf(href)]));
  const chapters = elementsNamed(source(index), "itemref").flatMap(({ idref }) => paths.get(idref) ?? []);

  const names = [...new Set([...chapters, ...members.keys()])].filter((name) => members.has(name));
  return names.map((name) => [name, members.get(name)!]);
}
