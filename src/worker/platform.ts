import { JPEG_QUALITY, type Canvases, type Platform } from "../files/platform";
import { RUNTIME } from "./runtime";

export const bytesOf = async (source: Blob | Response): Promise<Uint8Array> =>
  new Uint8Array(await source.arrayBuffer());

const packaged = async (path: string): Promise<Uint8Array> => bytesOf(await fetch(path));

const canvases: Canvases = {
  font: "sans-serif",
  create(width, height) {
    const canvas = new OffscreenCanvas(width, height);
    return {
      context: canvas.getContext("2d", { willReadFrequently: true })!,
      encode: async (type) => bytesOf(await canvas.convertToBlob({ type, quality: JPEG_QUALITY })),
    };
  },
  decode: (bytes) => createImageBitmap(new Blob([bytes as Uint8Array<ArrayBuffer>])),
};

export const workerPlatform: Platform = {
  readWeights: (name) => packaged(`/models/ocr/${name}`),
  readPdfium: () => packaged("/worker/pdfium.wasm"),
  readImageMagick: () => packaged("/worker/magick.wasm"),
  canvases: () => Promise.resolve(canvases),
  runtime: RUNTIME,
};
