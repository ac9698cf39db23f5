import { anyOf } from "../pattern";

const NAME_WORD = String.raw`(?:\p{Lu}\.|\p{Lu}[\p{L}\p{M}'-]{1,29})(?![\p{L}\d_(\[@]|\.\p{L})`;
const PARTICLE = "(?:(?:van|von|de|del|della|der|den|ten|ter|da|das|dos|di|du|la|las|le|los|bin|al|el) ){0,2}";
/** What a family name may begin with in lower case. It is looked for only where a name is expected. */
export const NAME_PREFIX = `${PARTICLE}(?:[dl]['’]|[ae]l-|d[eiu])?`;

/** A few words that could be a name. It needs the `u` flag. */
export const nameShape = (notBefore = "", mostWords = 4): string =>
  anyOf(
    String.raw`(?:(?:Dr|Mrs?|Ms|Prof)\.? )?${NAME_WORD}${notBefore}(?: ${PARTICLE}${NAME_WORD}${notBefore}){0,${mostWords - 1}}`,
    String.raw`(?!\p{Cased})\p{Lo}[\p{L}\p{M}]{0,19}(?: \p{Lo}[\p{L}\p{M}]{0,19}){0,2}(?![\p{L}\p{M}])`,
  );

const NOT_A_NAME =
  /^(?:String|Str|Text|Optional|None|Null|Any|Unknown|N\/?A|TBD|Varchar|True|False|Required|Your|Enter|Please|The|Test|(?:Grand |Sub-?)?total|Average|All|Everyone|You|Me|Unassigned|M[ou]m|Dad)\b|name$/i;
const ORGANISATION = new RegExp(
  String.raw`(?:^|[ ,])${anyOf(
    "inc|llc|ltd|limited|plc|gmbh|ag|bv|corp|corporation|company|co|group|holdings|bank|university|school|council|club",
    "team|support|service|services|sales|marketing|finance|billing|accounts|admin|office|department|hr|it|help|desk",
    "news|newsletter|notifications|alerts|updates|security|system|bot|store|shop|staff|list|energy|insurance|savings",
  )}\b`,
  "i",
);

export const isName = (value: string): boolean =>
  !NOT_A_NAME.test(value) && !/\p{Ll}{3}\p{Lu}/u.test(value.replace(/Mac/g, ""));

/** A column is one of people from this share of names. */
export const PEOPLE_SHARE = 0.4;
const WHOLE_NAME = new RegExp(`^${NAME_PREFIX}${nameShape("", 7)}(?:, ${nameShape()})?$`, "u");

/** Whether a cell is a person, if its column is one of people. */
export const isWholeName = (value: string): boolean => WHOLE_NAME.test(value) && isName(value);

/** For places where a firm or a team stands as often as a person does. */
export const isPersonsName = (value: string): boolean => isName(value) && !ORGANISATION.test(value);
