import { openPicture } from "./pictures/decode";
import { painted } from "./pictures/paint";
import { opaque, Sampler, type Raster } from "./pictures/raster";
import type { Platform } from "./platform";
import { sniff } from "./sniff";

/** Pixels to a point, for a PDF. */
const DENSITY = 2;
const MOST_PIXELS = 9_000_000;

async function rasterOf(bytes: Uint8Array, index: number, platform: Platform): Promise<Raster> {
  if (sniff(bytes) !== "pdf") return (await openPicture(bytes, platform)).decode(index);
  const [{ pdfiumOn }, { Page }] = await Promise.all([import("./pdf/pdfium"), import("./pdf/page")]);
  const pdfium = await pdfiumOn(platform);
  return pdfium.withDocument(bytes, (document, form) =>
    new Page(pdfium, document, form, index).use((page) => page.render(DENSITY).picture),
  );
}

/** One page of a PDF or of a picture, as a JPEG that any browser can show. */
export async function pagePicture(bytes: Uint8Array, index: number, platform: Platform): Promise<Uint8Array> {
  const raster = await rasterOf(bytes, index, platform);
  const small = new Sampler(raster).within(MOST_PIXELS);
  return painted(opaque(small), [], "image/jpeg", await platform.canvases());
}
