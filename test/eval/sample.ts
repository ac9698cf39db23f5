import { createHash } from "node:crypto";

/** A number from 0 up to `limit` that depends on the seed alone. */
export function draw(seed: string, limit: number): number {
  return createHash("sha256").update(seed).digest().readUInt32BE() % limit;
}

/** The same `size` rows on every run. */
export function sample<T>(rows: T[], size: number): T[] {
  return rows
    .map((row, index) => ({ row, order: draw(`row ${index}`, 2 ** 32) }))
    .sort((a, b) => a.order - b.order)
    .slice(0, size)
    .map(({ row }) => row);
}
