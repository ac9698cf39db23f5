// Which attributes of an office document's XML hold text. One that no list here knows is judged by its value.
import type { Element } from "./xml";

const WORDY =
  /^(?:author|userId|displayName|descr|title|tooltip|alt|string|string-value|instr|prompt|error|displayText|caption|command|connection)$/;
const WORDY_IN =
  /^(?:(?:cmAuthor|author|tableColumn|cacheField|section|docPr|cNvPr) name|[sn] v|(?:filter|docVar|default|alias|tblCaption|tblDescription) val|listItem value|absPath url|a href|hyperlink display)$/;
/** How things look, where they are, and what they are called for the program's sake. */
const LAYOUT =
  /^(?:Ignorable|Requires|style|typeface|ascii|hAnsi|cs|eastAsia|formatCode|sqref|activeCell|path|d|fmla|eqn|adj|points|(?:text-)?position|rect|textboxrect|viewBox|transform|text-areas|glue-points|gfxdata|spid|uri|prefixMappings|xpath|schemaLocation|ContentType|PartName|full-path|equationxml|modifiers|clip|shadow|on|tmFilter|filter|fov|matchingName|from|to|by|id|value-type|display-name|num-\w+|bullet-char|char)$|font|border|panose|color|(?:style|page|layout|image|gradient|gfx)-name|^(?:enhanced|handle|extrusion|marker|diagonal|stroke|text-rotation)/i;
const LAYOUT_ELEMENT =
  /^(?:Relationship|style|font|font-face|rFont|mathFont|panose1|name|aliases|altName|lsdException|cellStyle|tableStyle|tblStyle|theme|themeFamily|\w+Scheme|cSld|lvlText|sym|equation|layoutNode|forEach|if|param|shape|presOf|docPartGallery|list-style|master-page|layer|sequence-decl|event-listener|compatSetting|attrName|strVal|tav)$/;
const MAY_BE_TEXT =
  /\S@\S|(?<![\w.{-])(?:\d{12}|\+\d{8})|\d{3}[-.]\d{2,4}[-.]\d{4}$|\S\s+\S|\\|\/\/|\p{Lo}|^of:=.*["$']/u;
const SHEET_NAME =
  /^(?:(?:sheet|table|config-item-map-entry) name|worksheetSource sheet|hyperlink location|sheetName val)$/;
const NAMESPACE = /^(?:urn:|https?:\/\/(?:schemas\.|purl\.|ns\.|www\.w3\.|openoffice\.|docs\.oasis))/;
const DEFAULT_NAME = /^[\p{L} ]* ?\d+$/u;

/** A sheet may be called after a person, and then all that refers to it must change with it. */
export const namesSheet = (element: string, attribute: string, value: string): boolean =>
  SHEET_NAME.test(`${element} ${attribute}`) || /-address(?:es)?$/.test(attribute) || value.startsWith("PageStyle_");

export function holdsText({ name, attributes }: Element, attribute: string): boolean {
  const value = attributes[attribute]!;
  if (name === "Relationship") return attribute === "Target" && attributes.TargetMode === "External";
  if (attribute === "name" && /Pr$|^(?:page|frame|custom-shape)$/.test(name) && DEFAULT_NAME.test(value)) return false;
  // Without a scheme or a way up, it is the name of another part.
  if (attribute === "href" && name !== "a") return /:|^\.\./.test(value) && !NAMESPACE.test(value);
  if (namesSheet(name, attribute, value) || WORDY.test(attribute) || WORDY_IN.test(`${name} ${attribute}`)) return true;
  return MAY_BE_TEXT.test(value) && !NAMESPACE.test(value) && !LAYOUT.test(attribute) && !LAYOUT_ELEMENT.test(name);
}
