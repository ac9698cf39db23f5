import { around } from "../../text/search";
import type { Rule } from "../../types";
import { after, anyOf, before, candidates } from "../pattern";

const LETTER = "A-Za-z0-9À-ÖØ-öø-ɏЀ-ӿ";
const LOCAL = `[${LETTER}_][${LETTER}_.%+'-]{0,63}`;
const LABEL = `[${LETTER}][${LETTER}-]{0,62}`;
const TOP_LEVEL = anyOf("xn--[a-z0-9]{2,20}", "[a-z]{2,24}", "[A-Z][a-z]{1,23}", "[A-Z]{2,24}", "рф");
const DOMAIN = new RegExp(String.raw`(?:${LABEL}\.){1,8}${TOP_LEVEL}(?![${LETTER}])`, "y");
const ENDS_IN_LOCAL = new RegExp(String.raw`(?:\\[nrt]|(?<![${LETTER}_]))(${LOCAL})$`);

const bracketed = (word: string): string => String.raw` ?[[({<] ?${word} ?[\])}>] ?`;
const DOT = anyOf(bracketed("dot"), " dot ", String.raw`\.`);
const COMMON_TOP_LEVEL = "(?:com|org|net|edu|gov|io|uk|de|fr|es|it|nl|in|ca|au)";
const MAIL_HOST = "(?:gmail|hotmail|outlook|yahoo|icloud|protonmail)";
const SPELLED_OUT = new RegExp(
  String.raw`\b[\w+-]{1,40}(?:${DOT}[\w+-]{1,40}){0,3}` +
    anyOf(
      String.raw`${bracketed("(?:at|@)")}(?:[\w-]{1,40}${DOT}){1,3}[a-z]{2,10}\b`,
      String.raw` (?:at|@) ${MAIL_HOST} dot (?:co dot )?${COMMON_TOP_LEVEL}\b`,
      String.raw` @ [\w-]{2,40} ?\. ?${COMMON_TOP_LEVEL}\b`,
    ),
  "gi",
);
const MAY_BE_SPELLED_OUT = /[[({<] ?(?:at|@) ?[\])}>]| dot | @ /gi;

const FILE_NAME =
  /\.(?:png|jpe?g|gif|svg|webp|avif|heic|bmp|tiff?|ico|pdf|mp4|webm|[cm]?js|ts|css|json|html|txt|service|socket|timer|mount|tgz|yaml|yml|patch)$/i;
/** A picture for a dense screen, whatever its ending. */
const SCALED = /^\d(?:\.\d)?x(?:[~-]\w+)?\.(?!com$|net$|org$)\w{3,5}$/;
/** A matrix product such as `x@w.transpose()`, a shell's prompt, or a path on a server. */
const CALL_OR_PATH = /\.[a-z]{4,}\(|:[~/]/;
const URL_USER = /:\/\/[^\s/?,;"']*$/;
const REMOTE_LOGIN = /\b(?:ssh|scp|sftp|rsync|ssh-copy-id)(?: -\w+(?: \S+)?){0,4} $/;

/** Chinese and Thai put no space before a Latin address, so other scripts count only when the name has no Latin in it. */
function localPart(lead: string): string | undefined {
  return (
    /(?:^|[\s"'<(:,：，])((?:(?![A-Za-z])[\p{L}\p{M}\d._-]){1,30})$/u.exec(lead)?.[1] ?? ENDS_IN_LOCAL.exec(lead)?.[1]
  );
}

export const email: Rule = {
  id: "pii.email",
  category: "pii",
  group: "contact",
  label: "EMAIL",
  title: "Email address",
  reason: "An email address identifies a person and lets anyone contact them.",
  examples: {
    match: ["Write to john@example.com today", "<maría.o'neil+news@mail.example.co.uk>", "kim [at] example [dot] org"],
    ignore: [
      "npm install react@19.1.0",
      "logo@2x.png",
      "hero@3x.jxl",
      "git clone git@github.com:acme/shop.git",
      "ssh deploy@build.example.com",
    ],
  },
  *find(text) {
    for (let at = text.indexOf("@"); at >= 0; at = text.indexOf("@", at + 1)) {
      DOMAIN.lastIndex = at + 1;
      const domain = DOMAIN.exec(text)?.[0];
      const local = domain && localPart(text.slice(Math.max(0, at - 66), at));
      if (!domain || !local || local === "git" || FILE_NAME.test(domain) || SCALED.test(domain)) continue;
      const span = { start: at - local.length, end: at + 1 + domain.length };
      const lead = before(text, span, 120);
      const isCode = CALL_OR_PATH.test(domain + after(text, span, 2));
      if (!isCode && !URL_USER.test(lead) && !REMOTE_LOGIN.test(lead)) yield span;
    }
    yield* candidates(text, SPELLED_OUT, around(text, MAY_BE_SPELLED_OUT, 120));
  },
};
