import type { Reading } from "../extract";
import { LIMITS, Unreadable } from "../gaps";
import type { Platform } from "../platform";
import { helpersOn } from "./helping";
import type { Line } from "./lines";
import type { OcrOptions } from "./ocr";
import type { Raster, Size } from "./raster";

/** A PNG of between so many pixels is most often a screen full of text. */
const SCREEN = { least: 800_000, most: 16_000_000 };

/** An icon, a bullet or a rule holds no text. */
export const isTooSmall = (width: number, height: number): boolean =>
  Math.min(width, height) < 10 || Math.max(width, height) < 48;

async function keyOf({ data, width }: Raster, file?: Uint8Array): Promise<string> {
  const hash = await crypto.subtle.digest("SHA-256", (file ?? data) as Uint8Array<ArrayBuffer>);
  return `${width} ${new Uint32Array(hash).join(" ")}`;
}

/** Loads the networks while a picture is decoded. A failure is reported when they are needed. */
export function prepareReading(platform: Platform, type: string, { width, height }: Size): void {
  // Decoding a larger picture takes so much memory that the rest had better wait.
  if (width * height > SCREEN.most) return;
  // Helpers that start now are ready by the time that the lines are found.
  if (type === "png" && width * height > SCREEN.least) void helpersOn(platform);
  void Promise.allSettled([import("./networks").then(({ networksOn }) => networksOn(platform))]);
}

interface Source extends Pick<OcrOptions, "skips"> {
  /** What it was decoded from, which is quicker to tell apart than its pixels. */
  file?: Uint8Array;
}

/** The lines of a picture, whose pixels are changed on the way. Each is read once: a logo may stand on every page, and the copy needs the same lines. */
export async function linesIn(picture: Raster, reading: Reading, { file, skips }: Source = {}): Promise<Line[]> {
  const { out, options, progress } = reading;
  if (isTooSmall(picture.width, picture.height)) return [];
  const key = await keyOf(picture, file);
  let transcript = out.transcripts.get(key) ?? options.transcripts?.get(key);
  if (!transcript && out.transcripts.size >= LIMITS.pictures) {
    out.gap("count");
    return [];
  }
  try {
    const [{ transcribe }, { networksOn }] = await Promise.all([import("./ocr"), import("./networks")]);
    const onProgress = (share: number): void => progress.tell(share);
    transcript ??= await transcribe(picture, await networksOn(options.platform), { skips, onProgress });
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    out.gap(error.cause);
    return [];
  }
  out.transcripts.set(key, transcript);
  if (transcript.isPartial) out.gap("illegible");
  return transcript.lines;
}
