/** A name for a text that does not give the text away. */
export async function digest(text: string): Promise<string> {
  return new Uint32Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text))).join("-");
}
