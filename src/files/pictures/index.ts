import type { Edit } from "../../engine/spans";
import type { Reader, Rewriter, ShownPage } from "../extract";
import { LIMITS } from "../gaps";
import type { PictureType } from "../platform";
import { isOverLimit, openPicture } from "./decode";
import { collectDetails } from "./details";
import { addLines } from "./layout";
import { coversOn, drawnCovers } from "./lines";
import { painted } from "./paint";
import { readSegments } from "./segments";
import { isTooSmall, linesIn, prepareReading } from "./transcripts";

/** Browsers write only three kinds. A photo of another kind becomes a JPEG, and anything else a PNG. */
const COPIES: Record<string, { type: PictureType; savedAs?: Rewriter["savedAs"] }> = {
  png: { type: "image/png" },
  jpg: { type: "image/jpeg" },
  webp: { type: "image/webp" },
  heic: { type: "image/jpeg", savedAs: "jpg" },
  avif: { type: "image/jpeg", savedAs: "jpg" },
};
const OTHER_COPY = { type: "image/png", savedAs: "png" } as const;

export const readPicture: Reader = async (bytes, reading) => {
  const { out, options, progress } = reading;
  if (options.skipsPictures) return undefined;
  const picture = await openPicture(bytes, options.platform);
  const sizes = picture.pages.slice(0, LIMITS.pictures);
  if (sizes.some(isOverLimit)) return void out.gap("pixels");
  const isWhole = out.path.length === 0;
  await readSegments(bytes, picture.type, reading);
  if (!isWhole && sizes.every(({ width, height }) => isTooSmall(width, height))) return undefined;

  if (!options.transcripts) prepareReading(options.platform, picture.type, sizes[0]!);
  await collectDetails(bytes, picture.type, out);
  if (picture.hasMore) out.gap("frames");
  if (picture.pages.length > sizes.length) out.gap("count");
  const pages: ShownPage[] = [];
  for (const index of sizes.keys()) {
    const raster = await picture.decode(index);
    const file = sizes.length === 1 ? bytes : undefined;
    const found = await progress.part(index, sizes.length, () => linesIn(raster, reading, { file }));
    if (found.length) out.section(file ? "picture" : "page", index + 1);
    pages.push({ width: raster.width, height: raster.height, lines: addLines(out, found) });
    out.markPictured(pages[index]!.lines);
  }
  if (isWhole) out.pages = pages;

  const isOne = pages.length === 1;
  const { type, savedAs } = (isOne && COPIES[picture.type]) || OTHER_COPY;
  // The pixels are decoded again, since a document may hold more pictures than fit in memory.
  async function rewrite(edits: readonly Edit[]): Promise<Uint8Array> {
    const canvases = await options.platform.canvases();
    const copies: Uint8Array[] = [];
    for (const [index, { lines }] of pages.entries()) {
      const covers = [
        ...lines.flatMap((line) => coversOn(line, edits)),
        ...drawnCovers(isWhole ? options.drawn : [], index),
      ];
      copies.push(await painted(await picture.decode(index), covers, type, canvases));
    }
    return isOne ? copies[0]! : (await import("./image-magick")).tiffOf(copies);
  }
  if (isOne) return Object.assign(rewrite, { savedAs });
  return picture.type === "tiff" ? rewrite : Object.assign(rewrite, { savedAs: "tif" as const });
};
