import type { Rule } from "../../types";
import { anyOf, before, nearNumbers, spansOf, wholeWords } from "../pattern";
import { oneTimeCodes } from "./one-time-code";

const OPENED = anyOf(
  "door|gate|garage|alarm|entry|entrance|building|lock ?box|key ?(?:box|safe|pad)|safe|lock|padlock|locker|intercom",
  "unlock|access|voicemail|sim|backup|recovery",
);
const NAME = anyOf(
  wholeWords(
    `${OPENED} (?:code|combination|combo)|(?:code|combination|combo) (?:for|to|on) (?:the|my|our)(?: [a-z]{3,10})? ${OPENED}`,
    "pin(?: (?:code|number))?|passcode|puk|(?:tür|zugangs|alarm|schlüssel)code|geheimzahl|digicode|pincode|deurcode",
    "code (?:d'entrée|d'accès|de la porte|du portail|de l'alarme|pin)|codice (?:del cancello|della porta|di accesso)",
    "c[oó]digo (?:de la puerta|de acceso|de la alarma|da porta|do portão|de acesso)|kod do (?:drzwi|domofonu|bramy)",
    "kapı şifresi|пин код|код (?:от )?(?:домофона|двери|подъезда|сейфа)",
  ),
  "门禁密码|门锁密码|暗証番号|현관 ?비밀번호",
);
const OWNER = String.raw`(?: (?:for|to|on|of|für)(?: [\p{L}']{1,15}){1,3}?)?`;
const LINK = String.raw`(?: (?:is|was|ist|lautet|est|es|è|é|to))?["']? ?[:=是はは은는-]? ?["']?`;
const CODE = new RegExp(
  String.raw`${NAME}${OWNER}${LINK}(?<value>[#*]?(?=(?:[A-D]?\d){4})[A-D\d]{4,9}#?)(?![\w/%]|[.,-]\d)`,
  "giu",
);
/** India's postcodes are called PIN codes. */
const POSTCODE = /pin ?code\W{1,3}[1-8]\d{5}$/i;
/** A bare "pin" is also a verb, and a leg of a chip. */
const PLAIN_PIN = /^pin \d/;
const OWNED = /\b(?:my|our|the|his|her|card|atm|alarm|door|sim|phone) $/i;

export const accessCode: Rule = {
  id: "secret.access_code",
  category: "secret",
  group: "credentials",
  label: "CODE",
  title: "Door code, PIN or one-time code",
  reason: "It opens a door, a phone or an account to anyone who reads it.",
  examples: {
    match: [
      "the gate code is 5820#",
      "SIM PIN 0713",
      "Digicode : 48B27",
      "the code for the key safe is 7316",
      "482913 is your Acme verification code",
      "Ihr Bestätigungscode lautet 482 913",
      "https://example.com/verify?code=482913",
    ],
    ignore: ["error code 4012", "pin 2024 as the base year", "Pune, PIN code 411001", "access code 403 again"],
  },
  *find(text) {
    yield* oneTimeCodes(text);
    yield* spansOf(
      text,
      CODE,
      ({ match }) =>
        !POSTCODE.test(match[0]) &&
        (!PLAIN_PIN.test(match[0].replace(/^Pin/, "pin")) || OWNED.test(before(text, { start: match.index, end: 0 }))),
      nearNumbers(text),
    );
  },
};
