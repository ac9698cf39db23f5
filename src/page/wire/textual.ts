const SAMPLE = 768;
/** Below this size, reading everything is cheap, and a short binary message may be mostly framing. */
const BULKY = 64 * 1024;

/** Whether bytes read as text, going by their middle. Pictures and archives do not, and are slow to search. */
function isTextual(bytes: Uint8Array): boolean {
  const from = Math.max(0, (bytes.length - SAMPLE) >> 1);
  const sample = new TextDecoder().decode(bytes.subarray(from, from + SAMPLE));
  return sample.split("\ufffd").length < SAMPLE / 10;
}

/** Bulky binary data is read only at its ends, where a message that goes with a file would be. */
export function readable(bytes: Uint8Array): string {
  const whole = bytes.length <= 2 * BULKY || isTextual(bytes);
  const parts = whole ? [bytes] : [bytes.subarray(0, BULKY), bytes.subarray(-BULKY)];
  return parts.map((part) => new TextDecoder().decode(part)).join("\n");
}
