import { anyOf, candidates, type Candidate } from "../rules/pattern";
import { nameShape } from "../rules/pii/name-shape";
import { around } from "../text/search";
import type { Span } from "../types";

export type Participant = Span & { value: string };

const NAME = nameShape();
const TURNED = String.raw`${NAME}, ${NAME}`;
const lineOf = (pattern: string): RegExp => new RegExp(String.raw`^[> *-]{0,8}${pattern}`, "gmu");

const BEFORE_ADDRESS = new RegExp(
  String.raw`(?:(?<=(?:^|[:;"'>]|>,) ?)${TURNED}|(?<![\p{L}.@])${NAME})(?=["']? ?(?:<|\[mailto:)(?<box>[\w.+'-]{1,64})@)`,
  "gmu",
);
const ROLE_MAILBOX = /reply|info|support|team|news|hello|contact|notif|sales|billing|admin|help|service|mail|order/i;

const HEADER = lineOf(
  String.raw`(?:From|To|Cc|CC|Bcc|Von|An|De|Para|À|Da|Van|Aan|Od|Do|От|Кому|发件人|收件人|差出人|宛先)\** ?:\** ?(?<value>.{2,1000})`,
);
/** Brands write mail, and people get it. So a recipient's name counts in any spelling. */
const RECIPIENT =
  /(?<=^(?:To|Cc|CC|Bcc):(?: |.{1,600}>, ?)"?)\p{L}[\p{L} .'-]{0,60}\p{L}(?="? <(?<box>[\w.+'-]{1,64})@)/gmu;
const SUBJECT = /(?:Subject|Betreff|Objet|Asunto|Assunto|Oggetto|Onderwerp|Temat|Тема|主题|件名)\** ?:/g;
const LIST = lineOf(
  anyOf(
    "Attendees|Participants|Present|Absent|Apologies|Attending|Invitees|Guests|Teilnehmer|Teilnehmende|Anwesend",
    "Présents|Asistentes|Participantes|Partecipanti|Aanwezig|Uczestnicy|Участники|Присутствовали|参会人员?|出席者|참석자",
  ) + String.raw`\** ?:\** ?(?<value>.{2,1000})`,
);
const WHOLE_NAME = new RegExp(String.raw`^${anyOf(TURNED, NAME)}$`, "u");
const WROTE = lineOf(String.raw`On .{6,60}(?:\d|[AP]M),? (?![AP]M )(?<value>${NAME})(?= wrote:)`);

const TIME = String.raw`\d\d?:\d\d(?::\d\d)?(?: ?[APap][Mm])?`;
const STAMP = String.raw`(?:\d{1,4}[./-]\d\d?[./-]\d{1,4},? )?${TIME}`;
/** WhatsApp, Teams and Zoom put the time first. Slack and Discord give the name and the time a line of their own. */
const SPEAKERS = [
  lineOf(String.raw`(?:\[${STAMP}\] |${STAMP} - |${TIME}\s{1,2}From {1,2})(?<value>${NAME})(?=: | to |\r?$)`),
  lineOf(String.raw`(?<value>${NAME})(?=(?: {1,3}| [—-] )(?:(?:Today|Yesterday) at )?\[?${STAMP}\]?\r?\n.)`),
];
const LOG_LEVEL = /^(?:info|warn|warning|error|debug|trace|fatal|notice|step|note|user|assistant|server|client)\b/i;

function* itemsOf(list: Candidate, separator: RegExp): Iterable<Participant> {
  let from = 0;
  for (const item of list.value.split(separator)) {
    const value = item.replace(/ ?[(<[].*|\.$/, "").replace(/^[\s"']+|[\s"']+$/g, "");
    const at = list.value.indexOf(value, from);
    from = list.value.indexOf(item, from) + item.length;
    if (WHOLE_NAME.test(value)) yield { start: list.start + at, end: list.start + at + value.length, value };
  }
}

/** The display names of a mail. A single word must be in its address too, or it is a brand. */
function* correspondents(text: string): Iterable<Participant> {
  for (const name of candidates(text, BEFORE_ADDRESS, around(text, /[<:][\w.+'-]{1,64}@/g, 80))) {
    const box = name.match.groups!.box!.toLowerCase();
    if (!ROLE_MAILBOX.test(box) && (name.value.includes(" ") || box.includes(name.value.toLowerCase()))) yield name;
  }
  for (const name of candidates(text, RECIPIENT, around(text, /<[\w.+'-]{1,64}@/g, 80))) {
    if (!ROLE_MAILBOX.test(name.match.groups!.box!)) yield name;
  }
  for (const header of candidates(text, HEADER, around(text, SUBJECT, 1200))) {
    const isTurned = header.value.includes(";") || /^[^\s,]+, [^\s,]+(?: <.*)?$/.test(header.value.trim());
    for (const name of itemsOf(header, isTurned ? /;/ : /,/)) {
      if (name.value.includes(" ") && !/^["']? ?</.test(text.slice(name.end, name.end + 3))) yield name;
    }
  }
  yield* candidates(text, WROTE, around(text, / wrote:/g, 140));
}

/** A timetable has the same lines as a chat, but in a chat somebody speaks twice. */
function* speakers(text: string): Iterable<Participant> {
  const nearTimes = around(text, /\d:\d\d/g, 90);
  for (const [kind, pattern] of SPEAKERS.entries()) {
    const found = Array.from(candidates(text, pattern, nearTimes)).filter(
      ({ value }) => !LOG_LEVEL.test(value) && !/^[A-Z]+$/.test(value),
    );
    const isDated = kind === 0 && found.some(({ match }) => /\d[./]\d+[./]\d/.test(match[0]));
    if (isDated || new Set(found.map(({ value }) => value)).size < found.length) yield* found;
  }
}

/** Who writes, is written to, speaks or attends, by the layout of mail, chat logs and minutes. */
export function* participants(text: string): Iterable<Participant> {
  yield* correspondents(text);
  yield* speakers(text);
  for (const list of candidates(text, LIST)) {
    const names = [...itemsOf(list, /[,;、]| (?:and|und|et|y|e|&) /)];
    if (names.some((name) => /[ \p{Lo}]/u.test(name.value)) || names.length > 2) yield* names;
  }
}
