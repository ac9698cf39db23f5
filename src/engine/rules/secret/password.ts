import { column } from "../../structure";
import type { Field } from "../../structure/field";
import { around } from "../../text/search";
import type { Rule } from "../../types";
import { after, anyOf, before, candidates, nearNumbers, spansOf, type Candidate } from "../pattern";
import { assignedAt, isExpression, isPlace, statedAt, SUFFIX, type Assigned } from "./assignment";
import { passwordsByPlace } from "./commands";
import { fake } from "./fake";
import { isSentence, plainPasswords } from "./plain-words";
import { isStandIn } from "./stand-in";

const NAME = new RegExp(
  anyOf(
    "pass(?:word|wd|phrase|code|wort)",
    String.raw`p(?:ass|wd|w|sk)(?:\b|(?=_))`,
    "kennwort|contraseña|mot de passe|senha|wachtwoord|hasło|şifre|пароль|密码|密碼|パスワード|비밀번호",
    "kata sandi|mật khẩu|كلمة (?:المرور|السر)|पासवर्ड",
  ),
  "gi",
);
const LINK = anyOf(
  "is(?: now| still)?|was|=|(?:has been|was|is) (?:set|reset|changed) to|to|as",
  "ist|lautet|es|est|è|é|это",
);
/** "The password for the guest wifi is", "password to", or nothing but a space. */
const IN_PROSE = new RegExp(
  anyOf(
    String.raw`(?: (?:for|to|of|on|für|de|del|do|da|pour|voor|от)(?: [^\s]{1,40}){1,4}?)?(?: ${LINK}:?|:) `,
    String.raw`:\r?\n`,
    "'s ",
    " ?[是为は]",
    " - ",
    " ",
  ),
  "iy",
);
/** As in /etc/shadow, .htpasswd and a table of users. A hash can be cracked at leisure. */
const HASH = /\$(?:2[abxy]\$\d\d\$[\w./]{53}|(?:[15689y]|apr1|argon2i?d?)\$(?:[\w./+=,]{1,64}\$){1,3}[\w./+]{22,86})/g;
/** "Login: ana@example.org / …", where nothing names the password but its place. */
const AFTER_ACCOUNT =
  /\b(?:log-?in|credentials?|creds)\b[^\n@]{0,80}@[\w.-]{4,60}(?: \/ | \| |:)(?<value>[^\s/]{5,60}[^\s/.,;)"'])(?![\w/])/gi;
const AFTER_ADDRESS = /@[\w.-]{4,60}(?: [/|] |:)/g;
const IN_ELEMENT =
  /<(?:\w+:)?[\w.-]{0,30}(?:pass(?:word|wd|phrase)|pwd)(?: [^<>]{0,200})?>\s{0,40}(?:<!\[CDATA\[)?(?<value>[^\s<\]][^\n<\]]{2,198}[^\s<\]])(?=(?:\]\]>)?\s{0,40}<\/)/gi;
/** A name that begins with one of these is of a page, an action or a message. */
const ABOUT_PASSWORD =
  /(?:reset|forgot(?:ten)?|change|update|recover|show|hide|toggle|verify|validate|invalid|wrong|weak|enter|route|path|url)[_-]?$/i;
const ROUTE = /^[/#]?(?:[a-z\d:{}_-]+\/)+[\w:{}-]*$|^[A-Za-z]+(?:[._:/-][A-Za-z]+)*$/;
const PIN = /\b(?:pin(?: code| number)?|passcode)(?: is:?|:|=) ?(?<value>\d{4,8})\b/gi;

const EARLIER_SETTING = /\b(?:server|host|data source|database|dbname|uid|user(?: ?id|name)?)=[^\s;&,]+(?:; ?|[& ])$/i;
const LABEL_OF_PASSWORD = new RegExp(`(?<!by|com)${NAME.source}${SUFFIX.source}$`, "i");

const TYPE_OR_KEYWORD =
  /^(?:str(?:ing)?|text|bytes|bool(?:ean)?|int|any|char|varchar|secretstr|await|new|yes|no|self|this|function|incorrect|invalid|unknown|denied)\W*$/i;
const TECHNICAL_TERM =
  /^(?:(?:sha|md|aes|utf|base|argon|pbkdf|rc|wpa|oauth|x|v)-?\d[\w.-]*|\d{1,3}(?:[+%]|-\w+)|[A-Za-z]+(?:[-/'][A-Za-z]+)+)$/i;
const NAMES_A_PASSWORD = /^!*[A-Za-z_.-]*(?:pass(?:word|wd)?|pwd|pw|hash(?:ed)?)[A-Za-z_.-]*$/i;

/** Translation files keep a form's wording under such names too, and a type is spelled the same way. */
const LABEL = /^(?:\p{Lu}\p{Ll}+[:!?]?|\p{Lo}+)$/u;

const isCodeWord = (value: string): boolean => TYPE_OR_KEYWORD.test(value) || NAMES_A_PASSWORD.test(value);

/** Unlike a word of the sentence around it, it has a digit or a symbol in it. */
function looksChosen(value: string): boolean {
  if (TECHNICAL_TERM.test(value) || /[^ -~À-ɏЀ-ӿ]/.test(value)) return false;
  return value.length >= 6 && /\d|[A-Za-z][!@#$%^&*+]+[A-Za-z]|^[@#$%!][A-Za-z]|[a-z]!?[@#$%^&]$/.test(value);
}

/** An address may as well be followed by a phone number, a port, a file or another address. */
function isSecondOfPair(value: string): boolean {
  return /[A-Za-z]/.test(value) && looksChosen(value) && !/\.[a-z]{2,4}$/.test(value) && !isStandIn(value);
}

/** Tells `dbPass` and `DB_PASS` from "bypass" and "COMPASS". */
function startsWord(text: string, name: Candidate): boolean {
  return name.value.length > 4 || !/^(?:[a-z]p|[A-Z][pP])/.test(before(text, name, 1) + name.value);
}

function isAssignedPassword(text: string, name: Candidate, assigned: Assigned): boolean {
  const { value, quoted, operator } = assigned;
  if (value.length < 4 || value.length > 200) return false;
  if (isInSettings(text, name, assigned)) return true;
  if (isCodeWord(value) || (ABOUT_PASSWORD.test(before(text, name)) && ROUTE.test(value))) return false;
  if (isPlace(value) || (operator === ">" && value.startsWith("@"))) return false;
  if (/\s/.test(value)) return /phrase/i.test(name.value) && !/phrase/i.test(value);
  // A next argument or an element's text is often something else. So are a test's "pass" and a shell's "PWD".
  const doubtful =
    /^(?:["'],|>)/.test(operator) || (/^(?:pass|pwd|pw)$/i.test(name.value) && !/\w/.test(before(text, name, 1)));
  if (quoted) return looksChosen(value) || (!doubtful && !(operator.includes(":") && LABEL.test(value)));
  const numberedVariable = operator.includes(" =") && isCodeWord(value.replace(/\d$/, ""));
  if (isExpression(value) || numberedVariable || operator.includes(",")) return false;
  return looksChosen(value) || (!doubtful && (fillsLine(text, name, assigned) || isVariable(text, name, assigned)));
}

/** As a shell sets one, also in front of a command. */
const isVariable = (text: string, name: Candidate, assigned: Assigned): boolean =>
  assigned.operator === "=" &&
  /^[A-Z]+$/.test(name.value) &&
  /^[a-z]+$/.test(assigned.value) &&
  /^ [a-z./-]/.test(after(text, assigned));

/** A plain word counts where nothing but a value can stand: a line of YAML or of a .env file. */
function fillsLine(text: string, name: Candidate, assigned: Assigned): boolean {
  const { value, operator } = assigned;
  const isSetting = operator.startsWith(":") ? !LABEL.test(value) : operator === "=" && /[A-Z]/.test(name.value);
  return (
    isSetting &&
    /^[\w!@#$%^&*-]+$/.test(value) &&
    /^[ \t]*(?:[\r\n]|$)/.test(after(text, assigned)) &&
    /(?:^|\n)[ \t-]*(?:export )?[\w.]*$/.test(before(text, name, 60))
  );
}

/** "Server=db;Uid=ana;Pwd=…", "host=db user=ana password=…" or a query string. */
function isInSettings(text: string, name: Candidate, { operator, value }: Assigned): boolean {
  return operator === "=" && /^[A-Za-z\d-]+$/.test(value) && EARLIER_SETTING.test(before(text, name, 120));
}

function passwordInProse(text: string, nameEnd: number): Assigned | undefined {
  const stated = statedAt(text, nameEnd, IN_PROSE);
  if (!stated || /\s/.test(stated.value)) return undefined;
  if (stated.quoted) {
    const introduced = stated.operator !== " " && stated.value.length >= 4 && !isCodeWord(stated.value);
    return introduced || looksChosen(stated.value) ? stated : undefined;
  }
  const value = stated.value.replace(/\?$|[。,\u3040-\u9fff].*/, "");
  const isCode = isExpression(value) && /[/.]|\w_|[([]$/.test(value);
  return looksChosen(value) && !isCode ? { ...stated, value, end: stated.start + value.length } : undefined;
}

const isElementsPassword = (value: string): boolean =>
  !isStandIn(value) &&
  !isCodeWord(value) &&
  !isPlace(value) &&
  !LABEL.test(value) &&
  (!value.includes(" ") || (value.search(NAME) < 0 && !/[{%$]/.test(value) && !isSentence(value)));

/** In a list of settings any word is the password. A table's cell may as well say "yes" or "expired". */
function isPasswordField({ value, labels }: Field): boolean {
  if (value.includes(" ") || isStandIn(value) || isPlace(value) || isCodeWord(value)) return false;
  return looksChosen(value) || (value.length >= 6 && /value|user|login|mail/i.test(labels) && /^[\w-]+$/.test(value));
}

export const password: Rule = {
  id: "secret.password",
  category: "secret",
  group: "credentials",
  label: "PASSWORD",
  title: "Password",
  reason: "A password opens its account to anyone who reads it.",
  examples: {
    match: [
      `DB_PASSWORD=${fake(12)}`,
      `{"password": "${fake(9)}"}`,
      `the password for the router is ${fake(10)}, I think`,
      `mysql -u root -p${fake(8)}`,
      `sqlcmd -S db -U sa -P ${fake(9)}`,
      "<password>marmalade</password>",
      "the wifi password is purple otter lamp",
    ],
    ignore: [
      "password: string",
      "password = os.environ['DB_PASSWORD']",
      "My password is too short",
      "docker run -u 1000 -p 8080:80 app",
      'RESET_PASSWORD: "auth/v2/reset"',
      "PASSWORD=<your password>",
    ],
  },
  *find(text) {
    for (const name of candidates(text, NAME)) {
      if (!startsWord(text, name)) continue;
      const assigned = assignedAt(text, name.end);
      const spoken = !/^pass$/i.test(name.value);
      const found = assigned
        ? isAssignedPassword(text, name, assigned) && assigned
        : spoken && passwordInProse(text, name.end);
      if (found && !isStandIn(found.value)) yield found;
    }
    yield* passwordsByPlace(text);
    yield* plainPasswords(text);
    yield* spansOf(text, IN_ELEMENT, ({ value }) => isElementsPassword(value));
    yield* spansOf(text, AFTER_ACCOUNT, ({ value }) => isSecondOfPair(value), around(text, AFTER_ADDRESS, 100));
    yield* candidates(text, PIN, nearNumbers(text));
    yield* spansOf(text, HASH, ({ value }) => !isStandIn(value.slice(-22)));
    yield* column(text, LABEL_OF_PASSWORD).filter(isPasswordField);
  },
};
