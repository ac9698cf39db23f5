import { execFileSync } from "node:child_process";
import { createCanvas, loadImage } from "@napi-rs/canvas";

/** What Tesseract reads in a picture, which is first enlarged and made dark on light, as suits it. */
export async function tesseract(png: Uint8Array, enlarge = 1) {
  const image = await loadImage(Buffer.from(png));
  const canvas = createCanvas(Math.round(image.width * enlarge), Math.round(image.height * enlarge));
  const context = canvas.getContext("2d");
  context.imageSmoothingQuality = "high";
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  if (context.getImageData(canvas.width - 3, canvas.height - 3, 1, 1).data[1]! < 128) {
    context.globalCompositeOperation = "difference";
    context.fillStyle = "#fff";
    context.fillRect(0, 0, canvas.width, canvas.height);
  }
  const input = await canvas.encode("jpeg", 95);
  const env = { ...process.env, OMP_THREAD_LIMIT: "1" };
  return execFileSync("tesseract", ["-", "-", "--psm", "11"], { input, env, stdio: "pipe" }).toString();
}

const squeezed = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** A value is readable if any eight characters in a row of it are, or the whole of a shorter one. */
export function isReadable(value: string, text: string) {
  const wanted = squeezed(value);
  const read = squeezed(text);
  const length = Math.min(8, wanted.length);
  return Array.from({ length: wanted.length - length + 1 }, (_, at) => wanted.slice(at, at + length)).some((piece) =>
    read.includes(piece),
  );
}

/** Node 20 has no `Map.groupBy`. */
export function grouped<T>(items: T[], keyOf: (item: T) => string) {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

/** How many of the true words were read, each as often as it stands there. */
export function wordsFound(truth: string, text: string) {
  const wordsOf = (source: string) => source.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const left = new Map(Array.from(grouped(wordsOf(text), String), ([word, all]) => [word, all.length]));
  const words = wordsOf(truth);
  const found = words.filter((word) => left.set(word, (left.get(word) ?? 0) - 1).get(word)! >= 0);
  return { found: found.length, of: words.length };
}
