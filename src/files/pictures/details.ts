// What a picture's file says beside its pixels.
import ExifReader, { type ExpandedTags } from "exifreader";
import type { Collector } from "../extract";
import { collectScraps } from "../scraps";
import { collectXmp } from "../xmp";

/** The tags of Exif that people write in, with what they are called here. The others are a camera's. */
const WRITTEN: Record<string, string> = {
  Artist: "Author",
  XPAuthor: "Author",
  CameraOwnerName: "Owner",
  Copyright: "Copyright",
  DocumentName: "Title",
  PageName: "Title",
  XPTitle: "Title",
  XPSubject: "Subject",
  XPKeywords: "Keywords",
  ImageDescription: "Description",
  XPComment: "Comment",
};
/** Dates, the program, and what is read as XMP or Exif. */
const NO_WORDS =
  /^(?:date:|Creation Time|Software|XML:com\.adobe\.xmp|Raw profile type)|Version|Date|Time|Character Set/;

type Tags = Record<string, { description?: unknown } | { description?: unknown }[]>;

function* textsIn(tags: object = {}): Iterable<[name: string, text: string]> {
  for (const [name, each] of Object.entries(tags as Tags)) {
    for (const { description } of [each].flat()) {
      const text = typeof description === "string" ? description.replaceAll("\0", "").trim() : "";
      if (text) yield [name, text];
    }
  }
}

async function tagsOf(bytes: Uint8Array, type: string, out: Collector): Promise<ExpandedTags> {
  try {
    // A BMP has no details.
    return type === "bmp" ? {} : await ExifReader.load(bytes, { expanded: true, async: true });
  } catch {
    out.gap("details");
    return {};
  }
}

export async function collectDetails(bytes: Uint8Array, type: string, out: Collector): Promise<void> {
  out.section("details");
  const tags = await tagsOf(bytes, type, out);
  const { Latitude: latitude, Longitude: longitude } = tags.gps ?? {};
  // A camera with no fix writes zeros.
  if (latitude && longitude) out.once(`${latitude.toFixed(5)}, ${longitude.toFixed(5)}`, "GPS position");
  for (const [name, text] of textsIn(tags.exif)) if (name in WRITTEN) out.once(text, WRITTEN[name]);
  for (const [name, text] of [...textsIn(tags.pngText), ...textsIn(tags.iptc)]) {
    if (!NO_WORDS.test(name)) out.once(text, name);
  }
  // ExifReader decodes this comment only if it is ASCII. Its first eight bytes name its encoding.
  const comment = (tags.exif?.UserComment as { value?: unknown } | undefined)?.value;
  if (Array.isArray(comment)) collectScraps(Uint8Array.from(comment as number[]).subarray(8), out);
  collectXmp(tags.xmp?._raw ?? "", out);
}
