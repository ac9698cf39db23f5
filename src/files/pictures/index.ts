import type { Reader } from "../extract";
import type { PictureType } from "../platform";
import { decode, headerOf, isOverLimit } from "./decode";
import { detailsOf } from "./details";
import { addLines } from "./layout";
import { coversOn } from "./lines";
import { painted } from "./paint";
import { isTooSmall, linesIn, prepareReading } from "./transcripts";

/** Browsers can write no GIF, BMP or TIFF, so the copy of one is a PNG. */
const WRITABLE: Record<string, PictureType> = { png: "image/png", jpg: "image/jpeg", webp: "image/webp" };

export const readPicture: Reader = async (bytes, reading) => {
  const { out, options } = reading;
  if (options.skipsPictures) return undefined;
  const header = headerOf(bytes);
  if (isOverLimit(header)) return void out.gap("pixels");
  const isWhole = out.path.length === 0;
  if (!isWhole && isTooSmall(header.width, header.height)) return undefined;

  const details = await detailsOf(bytes, header.type);
  if (details.length) {
    out.section("details");
    out.add(details.join("\n"));
  }
  const canvases = await options.platform.canvases();
  if (!options.transcripts) prepareReading(options.platform, header);
  const { picture, hasMore } = await decode(bytes, header, canvases);
  if (hasMore) out.gap("frames");
  const found = await linesIn(picture, reading, { file: bytes });
  if (found.length) out.section("picture");
  const lines = addLines(out, found);
  out.markPictured(lines);
  const type = WRITABLE[header.type ?? ""];
  if (isWhole) out.picture = { width: picture.width, height: picture.height, lines, becomesPng: !type };

  // The pixels are decoded again, since a document may hold more pictures than fit in memory.
  return async (edits) => {
    const drawn = isWhole ? (options.drawn ?? []).map((box) => ({ box, label: "" })) : [];
    const covers = [...lines.flatMap((line) => coversOn(line, edits)), ...drawn];
    return painted((await decode(bytes, header, canvases)).picture, covers, type ?? "image/png", canvases);
  };
};
