import { createCanvas, GlobalFonts, loadImage } from "@napi-rs/canvas";

const FONT = ["Arial", "Liberation Sans", "DejaVu Sans"].find((family) => GlobalFonts.has(family));
export const LINE_HEIGHT = 30;

interface Look {
  ink?: string;
  paper?: string;
  size?: number;
  /** In degrees. */
  turn?: number;
  type?: "png" | "jpeg" | "webp" | "avif";
}

/** A picture of some lines, 640 pixels wide. A line may have its own colour. */
export async function shot(lines: (string | [string, string])[], look: Look = {}) {
  if (!FONT) throw new Error("These tests need Arial, Liberation Sans or DejaVu Sans.");
  const { ink = "#222", paper = "#fff", size = 16, turn = 0, type = "png" } = look;
  const width = 640;
  const height = LINE_HEIGHT * (lines.length + 1);
  const canvas = createCanvas(width, turn ? width : height);
  const context = canvas.getContext("2d");
  context.fillStyle = paper;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.translate(canvas.width / 2, canvas.height / 2);
  context.rotate((turn * Math.PI) / 180);
  context.font = `${size}px "${FONT}"`;
  for (const [at, line] of lines.entries()) {
    const [text, colour] = typeof line === "string" ? [line, ink] : line;
    context.fillStyle = colour;
    context.fillText(text, 30 - width / 2, LINE_HEIGHT * (at + 1.2) - height / 2);
  }
  return type === "png" ? canvas.encode("png") : type === "avif" ? canvas.encode(type) : canvas.encode(type, 90);
}

/** A 1920×1080 screen with a rule across it, and each text at its place. */
export function screen(texts: [text: string, x: number, y: number][]) {
  const canvas = createCanvas(1920, 1080);
  const context = canvas.getContext("2d");
  context.fillStyle = "#fff";
  context.fillRect(0, 0, 1920, 1080);
  context.fillStyle = "#222";
  context.fillRect(0, 20, 1920, 1);
  context.font = `16px "${FONT}"`;
  for (const [text, x, y] of texts) context.fillText(text, x, y);
  return canvas.encode("png");
}

export async function pixelsOf(bytes: Uint8Array) {
  const image = await loadImage(Buffer.from(bytes));
  const context = createCanvas(image.width, image.height).getContext("2d");
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

/** The same picture as an uncompressed BMP. Its width must be a multiple of four. */
export async function asBmp(png: Uint8Array) {
  const { data, width, height } = await pixelsOf(png);
  const file = Buffer.alloc(54 + 3 * width * height);
  file.write("BM");
  for (const [at, value] of Object.entries({ 2: file.length, 10: 54, 14: 40, 18: width, 22: -height, 26: 0x180001 }))
    file.writeInt32LE(value, Number(at));
  for (let at = 0; at < width * height; at++) file.set(data.slice(4 * at, 4 * at + 3).reverse(), 54 + 3 * at);
  return file;
}

/** A JPEG that says it was taken at 52°22′N 4°53′E, and how it is to be turned for showing. */
export function withPosition(jpeg: Uint8Array, orientation = 1) {
  const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
  const tag = (id: number, type: number, count: number, value: number) => words(id + type * 65536, count, value);
  const folder = (...tags: Buffer[]) => Buffer.concat([Buffer.from([tags.length, 0]), ...tags, words(0)]);
  const exif = Buffer.concat([
    Buffer.from("Exif\0\0II*\0"),
    words(8),
    folder(tag(0x112, 3, 1, orientation), tag(0x8825, 4, 1, 38)),
    folder(tag(1, 2, 2, 78), tag(2, 5, 3, 92), tag(3, 2, 2, 69), tag(4, 5, 3, 116)),
    words(52, 1, 22, 1, 0, 1, 4, 1, 53, 1, 0, 1),
  ]);
  return Buffer.concat([jpeg.subarray(0, 2), Buffer.from([0xff, 0xe1, 0, exif.length + 2]), exif, jpeg.subarray(2)]);
}
