import type { Span } from "../../types";
import { anyOf, candidates, nearNumbers, wholeWords } from "../pattern";

const NAME = anyOf(
  wholeWords(
    "(?:verification|security|login|log-in|sign-in|authentication|confirmation|one-time|2fa|mfa|sms) (?:pass)?code|one-time password|otp",
    "(?:bestätigungs|sicherheits|verifizierungs|anmelde|einmal)code|einmalpasswort|sms-tan|(?:verificatie|beveiligings)code",
    "code de (?:vérification|sécurité|confirmation|connexion)|code à usage unique|codice di (?:verifica|sicurezza|conferma)",
    "c[oó]digo de (?:verificaci[oó]n|seguridad|confirmaci[oó]n|verificação|segurança|confirmação|un solo uso)",
    "kod weryfikacyjny|doğrulama kodu(?:nuz)?|kode (?:verifikasi|otp)|mã xác (?:minh|thực|nhận)|код (?:подтверждения|для входа)",
  ),
  "验证码|驗證碼|(?:認証|確認)コード|認証番号|ワンタイムパスワード|인증 ?번호|رمز التحقق",
);
const DIGITS = String.raw`(?:\d{3}[ -]\d{3}|\d\d \d\d \d\d|\d{4,8})(?![\d/%]|[.,-]\d)`;
const IS = "(?:is|ist|lautet|est|es|é|è|to|adalah|là)";
const SERVICE = String.raw`(?: [\p{L}\d.]{1,20}){0,3}?`;
const CODE = new RegExp(
  anyOf(
    String.raw`${NAME}(?: (?:for|für|pour|de|para|do)${SERVICE}| \p{Lu}\p{L}+)?(?: ${IS})? ?[:是为は은는]?:? ?[[「]?(?=\d)`,
    String.raw`(?<![\w.,])(?=${DIGITS}(?: (?:${IS}|as) (?:your|the|ihr|dein|votre|ton|tu|su|o seu|seu|il tuo)${SERVICE} | ?[是が—-].{0,15}?)${NAME})`,
    String.raw`\b(?:use|enter) (?:the )?(?:code )?(?=${DIGITS} to (?:(?:sign|log)[ -]?in|verify|confirm your))`,
    String.raw`\byour(?: \p{L}{2,20})?(?<!zip|postal|post|error|area|sort|tax) code(?: is:?|:) (?=${DIGITS}(?:[.\r\n]|$))`,
    String.raw`[?&](?:otp|pin|(?:verif\w*|sms|login|auth)_?code|(?<=(?:verif|confirm|login|sign-?in|auth|reset|activat)\S{0,80})code)=`,
  ) + `(?<value>${DIGITS})`,
  "giu",
);

/** The codes that services send for one sign-in: after their words, before them, or in a link. */
export const oneTimeCodes = (text: string): Iterable<Span> => candidates(text, CODE, nearNumbers(text));
