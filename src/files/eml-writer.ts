import { base64Of } from "./inlaid";

export interface MailPart {
  type: string;
  content: Uint8Array;
  name?: string;
  id?: string;
}

export interface Mail {
  headers: { name: string; value: string }[];
  text: string;
  html: string;
  attachments: MailPart[];
}

const BREAK = "\r\n";
/** These make a line of 76 characters. */
const BYTES_A_LINE = 57;
const encoder = new TextEncoder();

/** A header may hold only printable ASCII. Each run of other words is encoded, in pieces that fit a line. */
function headerLine(name: string, value: string): string {
  const oneLine = value.replace(/\s+/g, " ");
  const encoded = oneLine.replace(/[^\s"<>]*[^ -~][^\s"<>]*(?: [^\s"<>]*[^ -~][^\s"<>]*)*/g, (words) =>
    Array.from(words.matchAll(/.{1,11}/gu), ([piece]) => `=?utf-8?B?${base64Of(encoder.encode(piece))}?=`).join(" "),
  );
  return `${name}: ${encoded}`.replace(/(.{60,}?) /g, `$1${BREAK} `) + BREAK;
}

function partOf({ type, content, name, id }: MailPart): string {
  const lines = [`Content-Type: ${type}`, "Content-Transfer-Encoding: base64"];
  const escaped = encodeURIComponent(name ?? "").replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  const named = name ? `; filename*=utf-8''${escaped}` : "";
  lines.push(`Content-Disposition: ${id ? "inline" : "attachment"}${named}`);
  if (id) lines.push(`Content-ID: ${id}`);
  lines.push("");
  for (let at = 0; at < content.length; at += BYTES_A_LINE)
    lines.push(base64Of(content.subarray(at, at + BYTES_A_LINE)));
  return lines.join(BREAK) + BREAK;
}

/** The body stays legible to whatever takes the file for text, so it is quoted-printable. */
function bodyOf(kind: string, text: string): string {
  const quoted = (character: string): string =>
    Array.from(encoder.encode(character), (byte) => `=${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");
  const lines = text.split(/\r?\n/).map((line) =>
    line
      .replace(/[^ -<>-~]| $/gu, quoted)
      // A soft break comes after a space where it can, so that it splits no placeholder.
      .replace(/(?=.{74})(?:.{1,70} |.{66,68}(?<!=.?))/gy, `$&=${BREAK}`)
      // In a mailbox, such a line would begin a new message.
      .replace(/^From /gm, "=46rom "),
  );
  const head = [`Content-Type: text/${kind}; charset=utf-8`, "Content-Transfer-Encoding: quoted-printable", ""];
  return [...head, ...lines].join(BREAK);
}

/** Neither base64 nor quoted-printable can hold `=_`, so a boundary with it is never in a part. */
function together(kind: string, parts: string[]): string {
  if (parts.length === 1) return parts[0]!;
  const boundary = `=_${kind}`;
  const body = parts.map((part) => `--${boundary}${BREAK}${part}${BREAK}`).join("");
  return `Content-Type: multipart/${kind}; boundary="${boundary}"${BREAK}${BREAK}${body}--${boundary}--${BREAK}`;
}

export function writeMail({ headers, text, html, attachments }: Mail): Uint8Array {
  const bodies = [...(text || !html ? [bodyOf("plain", text)] : []), ...(html ? [bodyOf("html", html)] : [])];
  const content = together("mixed", [together("alternative", bodies), ...attachments.map(partOf)]);
  const head = [...headers, { name: "MIME-Version", value: "1.0" }].map(({ name, value }) => headerLine(name, value));
  return encoder.encode(head.join("") + content);
}
