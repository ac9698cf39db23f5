// A file's redacted copy, and the passages of it that the panel shows first.
import { isValue } from "../../engine/actions";
import { linked } from "../../engine/hiding";
import { standIns } from "../../engine/less-exact";
import { issuedIn, ownPlaceholders } from "../../engine/placeholders";
import { withQuotes } from "../../engine/quotes";
import { mergeOverlaps, touching, type Edit } from "../../engine/spans";
import type { Finding, Span } from "../../engine/types";
import type { Work } from "../../engine/work";
import type { Copy } from "../../files/extract";
import type { FilePreview, Place, Retouch } from "../../protocol/records";
import { inWorker } from "../checking/worker";
import type { Tab } from "../messages/sender";
import { issueIn } from "../vault/in-conversation";
import type { Examined } from "./attachment";
import { isPassage, isTakenOut, takenOut } from "./choices";

const PREVIEW = { passages: 8, margin: 120, longest: 1200 };

export interface CopyRequest {
  tab: Tab;
  place: Place & { shown: string[] };
  retouch: Retouch;
}

/** The edits for those of the findings that are `wanted`. Their values go into the site's vault. */
async function editsFor(
  text: string,
  findings: readonly Finding[],
  { tab, place }: CopyRequest,
  wanted: (span: Span) => boolean = () => true,
): Promise<Edit[]> {
  const all = mergeOverlaps(findings.filter(isValue));
  const values = all.map((span) => ({ span, rule: span.rule, value: text.slice(span.start, span.end) }));
  const needed = linked(values, []).filter(({ span }) => wanted(span));
  const spans = needed.map(({ span }) => span);
  // A person's placeholder goes by their fullest name, which may stand further on.
  const written = needed.map(({ rule, written }) => ({ rule, value: written }));
  const fuller = needed.filter((each) => each.value !== each.written).map(({ rule, value }) => ({ rule, value }));
  const placeholders = await issueIn(tab, place, [...written, ...fuller], ownPlaceholders(text, all));
  const texts = standIns(
    needed.map(({ span, value }, index) => ({ ...span, value, placeholder: placeholders[index]! })),
  );
  const hides = spans.map(({ start, end }, index) => ({ start, end, text: texts[index]! }));
  const cuts = findings.filter((finding) => isPassage(finding) && wanted(finding));
  return mergeOverlaps([...withQuotes(hides, spans), ...cuts.map(({ start, end }) => ({ start, end, text: "" }))]);
}

export async function copyOf(
  file: Blob,
  { extract: { text, transcripts }, findings }: Examined,
  request: CopyRequest,
  work: Work,
): Promise<{ blob: Blob; savedAs?: Copy["savedAs"]; placeholders: string[] }> {
  const edits = await editsFor(text, takenOut(text, findings, request.retouch), request);
  const { bytes, savedAs } = await inWorker("copy", { file, edits, transcripts, drawn: request.retouch.drawn }, work);
  const placeholders = new Set(edits.flatMap((edit) => issuedIn(edit.text)));
  return { blob: new Blob([bytes as Uint8Array<ArrayBuffer>]), savedAs, placeholders: [...placeholders] };
}

/** The start of the text and the lines of its first findings. They stay the same whatever the person chooses. */
function passagesOf(text: string, findings: readonly Finding[]): Span[] {
  const passages: Span[] = [];
  for (const { start, end } of [{ start: 0, end: 0 }, ...findings.filter(isTakenOut)]) {
    const from = Math.max(text.lastIndexOf("\n", start - 1) + 1, start - PREVIEW.margin);
    const lineEnd = text.indexOf("\n", end);
    const to = Math.min(lineEnd < 0 ? text.length : lineEnd, end + PREVIEW.margin, from + PREVIEW.longest);
    const last = passages.at(-1);
    if (last && from <= last.end + 2 && to - last.start <= PREVIEW.longest) last.end = Math.max(last.end, to);
    else if (passages.length === PREVIEW.passages) break;
    else if (!last || from > last.end) passages.push({ start: Math.min(from, start), end: to });
  }
  return passages;
}

export async function previewOf({ extract: { text }, findings }: Examined, request: CopyRequest): Promise<FilePreview> {
  const passages = passagesOf(text, findings);
  const isShown = (span: Span): boolean => touching(passages, span).length > 0;
  const edits = await editsFor(text, takenOut(text, findings, request.retouch), request, isShown);
  const pieces: FilePreview = [];
  const add = (piece: string, isPlaceholder = false): unknown => piece && pieces.push({ text: piece, isPlaceholder });
  for (const passage of passages) {
    let done = passage.start;
    for (const edit of touching(edits, passage)) {
      add(text.slice(done, edit.start));
      add(edit.text, true);
      done = edit.end;
    }
    add(text.slice(done, passage.end));
    if (text.slice(passage.end).trim()) add("\n…\n");
  }
  return pieces;
}
