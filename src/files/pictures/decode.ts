import { imageSize } from "image-size";
import { LIMITS, Unreadable } from "../gaps";
import type { Canvases } from "../platform";
import type { Raster } from "./raster";

const KINDS = /^(?:png|jpg|webp|gif|bmp|tiff)$/;
/** What marks a file that has further frames. */
const ANIMATED: Record<string, string> = { png: "acTL", webp: "ANIM", gif: "NETSCAPE2.0" };

export interface Header {
  type?: string;
  width: number;
  height: number;
}

/** The kind and size of a picture, which are known before any memory is spent on it. */
export function headerOf(bytes: Uint8Array): Header {
  const header = imageSize(bytes);
  if (!header.width || !header.height) throw new Unreadable("damaged");
  return header;
}

export const isOverLimit = ({ width, height }: Header): boolean =>
  width * height > LIMITS.pixels || Math.max(width, height) > LIMITS.side;

async function decodeTiff(bytes: Uint8Array): Promise<{ picture: Raster; hasMore: boolean }> {
  const { default: tiff } = await import("utif2");
  const { buffer } = new Uint8Array(bytes);
  const [page, next] = tiff.decode(buffer);
  tiff.decodeImage(buffer, page!);
  const data = new Uint8ClampedArray(tiff.toRGBA8(page!));
  if (!data.length) throw new Unreadable("damaged");
  return { picture: { data, width: page!.width, height: page!.height }, hasMore: next !== undefined };
}

/** The first frame or page, and whether there are more. */
export async function decode(
  bytes: Uint8Array,
  { type = "" }: Header,
  canvases: Canvases,
): Promise<{ picture: Raster; hasMore: boolean }> {
  if (!KINDS.test(type)) throw new Unreadable("image");
  if (type === "tiff") return decodeTiff(bytes);
  const text = (part: Uint8Array): string => new TextDecoder("latin1").decode(part);
  // Some decoders would show the part of a cut-off file that is there, and say nothing.
  if (type === "png" && !text(bytes).includes("IEND")) throw new Unreadable("damaged");
  const mark = ANIMATED[type];
  return { picture: await canvases.decode(bytes), hasMore: !!mark && text(bytes.subarray(0, 4096)).includes(mark) };
}
