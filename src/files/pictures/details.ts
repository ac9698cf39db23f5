import exifr from "exifr";

interface Tags {
  latitude?: number;
  longitude?: number;
  [name: string]: unknown;
}

/** The tags that people write in, with what they are called here. */
const WRITTEN = {
  Artist: "Author",
  XPAuthor: "Author",
  OwnerName: "Owner",
  ImageDescription: "Description",
  XPComment: "Comment",
};

const latin1 = new TextDecoder("latin1");

/** exifr does not look inside a WebP file. https://developers.google.com/speed/webp/docs/riff_container */
function exifOfWebp(bytes: Uint8Array): Uint8Array | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 12; at + 8 < bytes.length;) {
    const size = view.getUint32(at + 4, true);
    const chunk = bytes.subarray(at + 8, at + 8 + size);
    if (latin1.decode(bytes.subarray(at, at + 4)) === "EXIF") return chunk[0] === 0x45 ? chunk.subarray(6) : chunk;
    at += 8 + size + (size % 2);
  }
  return undefined;
}

/** What a picture's file says of where it was taken and by whom, a line each. */
export async function detailsOf(bytes: Uint8Array, type: string | undefined): Promise<string[]> {
  const source = type === "webp" ? exifOfWebp(bytes) : bytes;
  const tags = source && ((await exifr.parse(source).catch(() => undefined)) as Tags | undefined);
  if (!tags) return [];
  const lines = Object.entries(WRITTEN).flatMap(([tag, label]) => {
    const value = tags[tag];
    return typeof value === "string" && value.trim() ? [`${label}: ${value.trim()}`] : [];
  });
  // A camera with no fix writes zeros.
  const { latitude, longitude } = tags;
  return latitude && longitude ? [`GPS position: ${latitude.toFixed(5)}, ${longitude.toFixed(5)}`, ...lines] : lines;
}
