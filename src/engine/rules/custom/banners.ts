// The words with which documents are marked, and how a banner stands apart from a sentence that has them.
import type { Span } from "../../types";
import { after, anyOf, before } from "../pattern";

const MARK = anyOf(
  "confidential|privileged|top secret|(?:commercial[ -])?in[ -]confidence|official[ -]sensitive|trade secret",
  "(?:for )?(?:internal|official)(?: use)? only|(?:for )?internal use|attorney work[ -]product|attorneys?'s?'? eyes only",
  "(?:attorney|solicitor|lawyer)[ /-]client privilege|not for (?:external |public )?distribution",
  String.raw`TLP ?[: ] ?(?:red|amber(?: ?\+ ?strict)?)`,
  String.raw`(?<=(?:classification|sensitivity)\W{0,2}:\W{0,3})(?:restricted|secret|internal)`,
  "vertraulich|streng geheim|verschlusssache|nur für den (?:internen gebrauch|dienstgebrauch)|nur zur internen verwendung|nur intern",
  "confidencial|(?:s[oó]lo |somente |apenas )?(?:para |de )?uso (?:exclusivamente )?interno(?: exclusivo)?|sigiloso|alto secreto",
  "confidentiel(?:le)?|(?:à |réservé à un )?usage interne(?: uniquement| seulement)?|diffusion (?:restreinte|limitée)",
  "社外秘|部外秘|社内限り?|極秘|マル秘|関係者外秘|取扱注意|[機机绝絕]密(?:文件|文書|资料|資料)?|[内內]部(?:资料|資料|文件)|仅[限供]内部使用|商业秘密",
);
const QUALIFIER = anyOf(
  "strictly|highly|private|personal|proprietary|legally|company|commercially|sensitive|restricted|and|&",
  String.raw`(?:attorney|solicitor|lawyer)[ /-]client`,
  "streng|persönlich|und|estrictamente|estritamente|altamente|privado|privilegiado|y|e|strictement|très|personnel|et",
);
const TRAILER = anyOf(QUALIFIER, "draft|communication|document|memo(?:randum)?|report|copy|material");

export const MARKING_WORDS = new RegExp(
  String.raw`(?<![\p{L}\d])(?:${QUALIFIER},? ){0,4}${MARK}(?:,? (?:${QUALIFIER} ){0,2}${MARK}){0,3}(?: ${TRAILER}){0,2}(?![\p{L}\d])`,
  "giu",
);

const RULING = String.raw`[\s*#=_~>[\]()【】「」/|·•—-]`;
const APART = String.raw`(?:\t| {2}| [|/·•—-] |//|[[(【])`;
const PAGE = String.raw`(?:page|seite|página) \d{1,4}(?: ?(?:of|von|de|sur|/) ?\d{1,4})?|\d{1,4}(?: ?/ ?\d{1,4})?|(?:©|\(c\)).*`;
const CLASSED_AS = anyOf(
  "classification|classified|sensitivity|marking|subject|re|fwd?|title|status|keywords|category",
  "klassifizierung|einstufung|betreff|clasificación|asunto|classificação|assunto|objet|密级|件名|主题",
);
const OPENS = new RegExp(
  String.raw`(?:^(?:${PAGE})?|${APART}|(?<!\p{L})${CLASSED_AS}\W{0,2}:|©.*|copyright .*\.|reserved\.)${RULING}*$`,
  "iu",
);
const CLOSES = new RegExp(
  String.raw`^(?:${RULING}*(?:${PAGE})?${RULING}*[.!]?$|[*_]{0,3}(?:${APART}|[\])】]|—))`,
  "iu",
);
/** A firm's name before the word, as in a footer. */
const OWNER = /^(?:\p{Lu}[\p{L}\d&.,-]{1,20} ){1,3}$/u;
/** A row of a table has more parts than a header or a footer. */
const MOST_PARTS = 4;

const OF_MAIL = /e-?mail|message|communication|transmission|nachricht|mensaje|correo|courriel|mensagem|メール|邮件/i;
const DISCLAIMS =
  /intended (?:only|solely|for|recipient)|addressee|in error|by mistake|irrtümlich|empfänger|adressat|destinat[aá][ir]|par erreur|por (?:error|engano)|誤って|误收|收件人/i;

/** The notice that a mail program puts under every message. */
function isMailFooter(text: string, span: Span): boolean {
  const below = after(text, span, 400);
  const follows = /\p{L}.*\n/u.test(before(text, span, 400));
  return follows && OF_MAIL.test(below.slice(0, 120)) && DISCLAIMS.test(below);
}

/** Whether words stand as a banner, a header, a footer or a watermark does. */
export function isBanner(text: string, span: Span): boolean {
  const words = text.slice(span.start, span.end);
  const lead = before(text, span, 120).split("\n").at(-1)!;
  const rest = after(text, span, 200).split(/[\r\n]/, 1)[0]!;
  const isShouted = /^\P{Ll}{2,6}(?!\p{Ll})/u.test(words);
  const isAsked = /[?？]\s*$/.test(rest) || (lead + rest).split(/\t|\|/).filter(Boolean).length > MOST_PARTS;
  if (/^\p{Ll}/u.test(words) && !/:\s*$/.test(lead)) return false;
  if (isAsked || isMailFooter(text, span)) return false;
  if (OWNER.test(lead)) return CLOSES.test(rest) && !/^ [—-] \p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+$/u.test(rest);
  const opens = OPENS.test(lead) || (isShouted && /[:.] ["']?$/.test(lead));
  // As in the header of a source file, several such words may be a sentence of their own.
  const isSentence = words.includes(" ") && rest.startsWith(". ");
  return (
    opens &&
    (CLOSES.test(rest) || isSentence || (isShouted && /^(?:[:.,]| \p{L}\p{Ll})(?! ?(?:true|false|\d|$))/u.test(rest)))
  );
}
