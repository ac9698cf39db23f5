import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { JPEG_QUALITY, type Canvases, type Platform } from "../files/platform";
import { shippedModel } from ".";
import { startHelpers } from "./helpers";

const FAMILIES = ["Arial", "Helvetica", "Liberation Sans", "DejaVu Sans", "Noto Sans"];

const packaged = (path: string): Promise<Uint8Array> => readFile(createRequire(import.meta.url).resolve(path));

async function canvases(): Promise<Canvases> {
  const { createCanvas, GlobalFonts, loadImage } = await import("@napi-rs/canvas");
  return {
    font: `"${FAMILIES.find((family) => GlobalFonts.has(family)) ?? GlobalFonts.families[0]?.family}"`,
    create(width, height) {
      const canvas = createCanvas(width, height);
      return {
        context: canvas.getContext("2d") as unknown as OffscreenCanvasRenderingContext2D,
        encode: (type) =>
          type === "image/png"
            ? canvas.encode("png")
            : canvas.encode(type === "image/jpeg" ? "jpeg" : "webp", 100 * JPEG_QUALITY),
      };
    },
    async decode(bytes) {
      const image = await loadImage(Buffer.from(bytes));
      // Its pixels are let go only for those of another picture.
      function close(): void {
        image.src = createCanvas(1, 1).toBuffer("image/png");
      }
      return Object.assign(image, { close });
    },
  };
}

export const nodePlatform: Platform = {
  readWeights: (name) => shippedModel.read(`ocr/${name}`),
  readPdfium: () => packaged("@embedpdf/pdfium/pdfium.wasm"),
  readImageMagick: () => packaged("@imagemagick/magick-wasm/magick.wasm"),
  canvases,
  startHelpers,
};
