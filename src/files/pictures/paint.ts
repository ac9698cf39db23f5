import type { Canvases, PictureType } from "../platform";
import type { Cover } from "./lines";
import { stripsOf, type Raster } from "./raster";

const LABEL_SIZE = 0.68;

/** Encodes the pixels anew with the covers burnt in, so that nothing else of the file comes along. */
export function painted(
  picture: Raster,
  covers: readonly Cover[],
  type: PictureType,
  canvases: Canvases,
): Promise<Uint8Array> {
  const { data, width, height } = picture;
  const canvas = canvases.create(width, height);
  const { context } = canvas;
  for (const { top, rows } of stripsOf(picture)) {
    const strip = context.createImageData(width, rows);
    strip.data.set(data.subarray(4 * width * top, 4 * width * (top + rows)));
    context.putImageData(strip, 0, top);
  }
  context.textAlign = "center";
  context.textBaseline = "middle";
  // The boxes of close lines overlap, so the labels go on after all of them.
  for (const isLabel of [false, true]) {
    for (const { box, label } of covers) {
      context.setTransform(1, 0, 0, 1, box.x, box.y);
      context.rotate(box.angle);
      context.fillStyle = isLabel ? "#fff" : "#000";
      const size = Math.min(LABEL_SIZE * box.height, (2.6 * box.width) / (label.length || 1));
      context.font = `bold ${size.toFixed(1)}px ${canvases.font}`;
      if (isLabel) context.fillText(label, 0, 0, 0.96 * box.width);
      else context.fillRect(-box.width / 2, -box.height / 2, box.width, box.height);
    }
  }
  return canvas.encode(type);
}
