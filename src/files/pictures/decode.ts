import { imageSize } from "image-size";
import { LIMITS, Unreadable } from "../gaps";
import type { Canvases, Platform } from "../platform";
import { decodeAs } from "../text";
import { stripsOf, workingSize, type Picture, type Raster, type Size } from "./raster";

/** What marks a file that has further frames. */
const ANIMATED: Record<string, string> = { png: "acTL", webp: "ANIM", gif: "NETSCAPE2.0" };
/** The kinds that not every browser can decode, by their first bytes. */
const FOR_IMAGE_MAGICK = { TIFF: /^(?:II|MM)/, AVIF: /^.{4}ftypavi/s, HEIC: /^.{4}ftyp/s };

export const isOverLimit = ({ width, height }: Size): boolean =>
  width * height > LIMITS.pixels || Math.max(width, height) > LIMITS.side;

async function decodeOn(canvases: Canvases, bytes: Uint8Array): Promise<Raster> {
  const image = await canvases.decode(bytes);
  const { width, height } = workingSize(image);
  const step = image.width / width;
  const data = new Uint8ClampedArray(4 * width * height);
  const strips = stripsOf({ width, height });
  const { context } = canvases.create(width, strips[0]!.rows);
  for (const { top, rows } of strips) {
    context.clearRect(0, 0, width, rows);
    context.drawImage(image, 0, step * top, image.width, step * rows, 0, 0, width, rows);
    data.set(context.getImageData(0, 0, width, rows).data, 4 * width * top);
  }
  image.close();
  return { data, width, height };
}

export async function openPicture(bytes: Uint8Array, platform: Platform): Promise<Picture> {
  const head = decodeAs(bytes.subarray(0, 4096), "windows-1252");
  const [format] = Object.entries(FOR_IMAGE_MAGICK).find(([, start]) => start.test(head)) ?? [];
  if (format)
    return (await import("./image-magick")).openWithMagick(bytes, format as keyof typeof FOR_IMAGE_MAGICK, platform);
  const { type = "", width, height } = imageSize(bytes);
  // Some decoders would show the part of a cut-off file that is there, and say nothing.
  const isCut = type === "png" && !decodeAs(bytes, "windows-1252").includes("IEND");
  if (!width || !height || isCut) throw new Unreadable("damaged");
  return {
    type,
    pages: [{ width, height }],
    hasMore: type in ANIMATED && head.includes(ANIMATED[type]!),
    decode: async () => decodeOn(await platform.canvases(), bytes),
  };
}
