export type PictureType = "image/png" | "image/jpeg" | "image/webp";

export interface Canvas {
  context: OffscreenCanvasRenderingContext2D;
  encode(type: PictureType): Promise<Uint8Array>;
}

export interface Canvases {
  /** The family of a font that this machine has. */
  font: string;
  create(width: number, height: number): Canvas;
  /** Gives the picture the way up that it is shown. */
  decode(bytes: Uint8Array): Promise<ImageBitmap>;
}

/** Takes three planes of pixels. Gives the output, and the length of its last dimension. */
export type Network = (
  planes: Float32Array,
  width: number,
  height: number,
) => Promise<{ values: Float32Array; last: number }>;

/** What pictures and PDFs need, which Node and a browser's worker provide in different ways. */
export interface Platform {
  /** Reads one file of `models/ocr`. */
  readWeights(name: string): Promise<Uint8Array>;
  readPdfium(): Promise<Uint8Array>;
  readImageMagick(): Promise<Uint8Array>;
  canvases(): Promise<Canvases>;
  /** Starts recognisers on other cores. */
  startHelpers?(): Promise<Network>[];
  /** Where onnxruntime-web's WASM file is, when it cannot find it alone. */
  runtime?: string;
}

export const JPEG_QUALITY = 0.88;
