// The parts of a picture's file that are neither pixels nor tags, and whatever follows its end.
import { joinedBytes, viewOf } from "../bytes";
import type { Reading } from "../extract";
import { readParts, type Part } from "../parts";
import { collectScraps } from "../scraps";
import { decodeAs } from "../text";

interface Segments {
  others: Uint8Array[];
  end: number;
}

/** The chunks of a PNG that are pixels, colours and sizes, or that ExifReader reads. */
const KNOWN_CHUNK = /^(?:I(?:HDR|DAT|END)|PLTE|fdAT|iCCP|eXIf|[tzi][ET]Xt|caBX)$/;
const JPEG = { comment: 0xfe, firstOwn: 0xe3, lastOwn: 0xef, photoshop: 0xed, credentials: 0xeb, end: 0xd9 };
const GIF = { extension: 0x21, comment: 0xfe, frame: 0x2c, hasColours: 0x80 };
/** Phones put a preview, a depth map or a film after the picture. Anyone may put an archive or a document there. */
// eslint-disable-next-line no-control-regex -- file signatures
const FILE_START = /ÿØÿ[àáâÛ]|‰PNG\r|PK\x03\x04|%PDF-|\0\0..ftyp/s;
/** More bytes than a maker's own notes take are a file of some kind. */
const LONGEST_NOTES = 65_536;

function pngSegments(png: Uint8Array): Segments {
  const others = [];
  for (let at = 8; at + 12 <= png.length; at += 12 + viewOf(png).getUint32(at)) {
    const name = decodeAs(png.subarray(at + 4, at + 8), "windows-1252");
    if (name === "IEND") return { others, end: at + 12 };
    if (!KNOWN_CHUNK.test(name)) others.push(png.subarray(at + 8, at + 8 + viewOf(png).getUint32(at)));
  }
  return { others, end: png.length };
}

function jpegSegments(jpeg: Uint8Array): Segments {
  const others = [];
  for (let at = jpeg.indexOf(0xff, 2); at >= 0 && at + 4 <= jpeg.length; at = jpeg.indexOf(0xff, at + 1)) {
    const kind = jpeg[at + 1]!;
    if (kind === JPEG.end) return { others, end: at + 2 };
    // Among the pixels, these stand for a byte, a restart or filling, and have no length.
    if (kind < 0xc0 || kind === 0xff || (kind >= 0xd0 && kind < JPEG.end)) continue;
    const end = at + 2 + viewOf(jpeg).getUint16(at + 2);
    const isOwn = kind >= JPEG.firstOwn && kind <= JPEG.lastOwn && kind !== JPEG.photoshop && kind !== JPEG.credentials;
    if (isOwn || kind === JPEG.comment) others.push(jpeg.subarray(at + 4, end));
    at = end - 1;
  }
  return { others, end: jpeg.length };
}

function gifSegments(gif: Uint8Array): Segments {
  const colours = (flags = 0): number => (flags & GIF.hasColours ? 6 << (flags & 7) : 0);
  const others = [];
  let at = 13 + colours(gif[10]);
  while (gif[at] === GIF.extension || gif[at] === GIF.frame) {
    const isFrame = gif[at] === GIF.frame;
    const start = at + (isFrame ? 11 + colours(gif[at + 9]) : 2);
    const isComment = !isFrame && gif[at + 1] === GIF.comment;
    const blocks = [];
    for (at = start; gif[at]; at += 1 + gif[at]!) blocks.push(gif.subarray(at + 1, at + 1 + gif[at]!));
    // XMP is not cut into blocks, so what passes for their lengths is part of its text.
    if (!isFrame) others.push(isComment ? joinedBytes(blocks) : gif.subarray(start + 1, at));
    at++;
  }
  return { others, end: at + 1 };
}

const SEGMENTS: Partial<Record<string, (bytes: Uint8Array) => Segments>> = {
  png: pngSegments,
  jpg: jpegSegments,
  gif: gifSegments,
  webp: (webp) => ({ others: [], end: 8 + viewOf(webp).getUint32(4, true) }),
  bmp: (bmp) => ({ others: [], end: viewOf(bmp).getUint32(2, true) || bmp.length }),
};

/** The files in what follows a picture, and the bytes between them. */
function following(bytes: Uint8Array): { files: Uint8Array[]; between: Uint8Array[] } {
  const text = decodeAs(bytes, "windows-1252");
  const files = [];
  const between = [];
  for (let at = 0; at < bytes.length;) {
    const found = text.slice(at).search(FILE_START);
    const start = found < 0 ? bytes.length : at + found;
    between.push(bytes.subarray(at, start));
    at = text.startsWith("ÿØ", start) ? start + jpegSegments(bytes.subarray(start)).end : bytes.length;
    files.push(bytes.subarray(start, at));
  }
  return { files, between };
}

export async function readSegments(bytes: Uint8Array, type: string, reading: Reading): Promise<void> {
  const { others = [], end = bytes.length } = SEGMENTS[type]?.(bytes) ?? {};
  const { files, between } = following(bytes.subarray(end));
  reading.out.section("details");
  for (const each of others) collectScraps(each, reading.out);
  for (const each of between) {
    if (each.filter((byte) => byte > 0 && byte < 0xff).length > LONGEST_NOTES) files.push(each);
    else collectScraps(each, reading.out);
  }
  const parts = files.map((file, at): Part => [`+${at + 1}`, file]);
  await readParts(parts, reading);
}
