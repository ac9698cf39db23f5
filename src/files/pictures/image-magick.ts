// TIFF, HEIC and AVIF. The format is always named, so that ImageMagick tries none of its other readers.
import {
  ColorSpace,
  CompressionMethod,
  initializeImageMagick,
  MagickGeometry,
  MagickImage,
  MagickImageCollection,
  MagickReadSettings,
} from "@imagemagick/magick-wasm";
import { Unreadable } from "../gaps";
import type { Platform } from "../platform";
import { workingSize, type Picture, type Raster } from "./raster";
import { withoutZstd } from "./tiff-zstd";

const NO_DECODER = /not configured|not implemented|unsupported|not supported|no decod/i;

let loading: Promise<void> | undefined;

function withCause<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new Unreadable(NO_DECODER.test(String(error)) ? "image" : "damaged");
  }
}

export async function openWithMagick(
  file: Uint8Array,
  format: "TIFF" | "HEIC" | "AVIF",
  platform: Platform,
): Promise<Picture> {
  loading ??= platform.readImageMagick().then(initializeImageMagick);
  await loading;
  const bytes = format === "TIFF" ? withoutZstd(file) : file;
  const all = MagickImageCollection.create();
  withCause(() => all.ping(bytes, new MagickReadSettings({ format })));
  const pages = all.map(({ width, height }) => ({ width, height }));
  all.dispose();

  function decode(frameIndex: number): Raster {
    const image = MagickImage.create(bytes, new MagickReadSettings({ format, frameIndex, frameCount: 1 }));
    try {
      image.autoOrient();
      image.colorSpace = ColorSpace.sRGB;
      const { width, height } = workingSize(image);
      if (width < image.width)
        image.resize(Object.assign(new MagickGeometry(width, height), { ignoreAspectRatio: true }));
      const pixels = image.getPixels((each) => each.toByteArray(0, 0, width, height, "RGBA"))!;
      return { data: new Uint8ClampedArray(pixels.buffer), width, height };
    } finally {
      image.dispose();
    }
  }
  const type = format.toLowerCase();
  return { type, pages: [...pages], hasMore: false, decode: (page) => Promise.resolve(withCause(() => decode(page))) };
}

/** One TIFF of several PNGs. A picture must have been opened before. */
export function tiffOf(pages: Uint8Array[]): Uint8Array {
  const all = MagickImageCollection.create();
  for (const page of pages) {
    all.push(MagickImage.create(page, new MagickReadSettings({ format: "PNG" })));
    all.at(-1)!.strip();
    all.at(-1)!.settings.compression = CompressionMethod.Zip;
  }
  const bytes = all.write("TIFF", (written) => written.slice());
  all.dispose();
  return bytes;
}
