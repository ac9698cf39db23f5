// An assistant that sees only [PERSON_1] cannot know that it may ask for a part of the name.
import { t } from "../../i18n";
import type { Draft } from "./draft";
import type { GateParts } from "./parts";
import { rewrite } from "./rewrite";

const ASKS_FOR_PART =
  /\b(?:(?:first|last|given|family|christian)[ -]?names?|(?:sur|fore)names?|(?:vor|nach|familien)namen?|apellidos?|nombres? de pila|prénoms?|noms? de famille|sobrenomes?|primeiros? nomes?)\b|名字|苗字|下の名前|姓氏/i;
const FORMS = { first: "[PERSON_n_FIRST]", last: "[PERSON_n_LAST]" };

/** Gives a function for a checked draft. Once in a conversation, it offers to add the line that tells the assistant. */
export function offerNameParts({ sent, overlay }: GateParts): (draft: Draft) => void {
  const offeredIn = new Set<string>();

  function add(draft: Draft): void {
    const { length } = draft.now().text;
    const line = t(
      "For the first or last name of a placeholder, write {first} or {last}, where n is its number.",
      FORMS,
    );
    void rewrite(draft, [{ start: length, end: length, text: `\n${line}` }]);
  }

  return (draft) => {
    const { text, findings } = draft.now();
    if (!ASKS_FOR_PART.test(text) || text.includes("_FIRST]") || offeredIn.has(sent.conversation())) return;
    const hidesNames =
      sent.placeholders().some((placeholder) => placeholder.startsWith("[PERSON_")) ||
      findings.some(({ rule, action }) => rule.startsWith("pii.name") && action !== "log");
    if (!hidesNames) return;
    offeredIn.add(sent.conversation());
    overlay.showNotice(draft.editor, t("The assistant cannot see the parts of a hidden name."), {
      label: t("Tell it how to ask for one"),
      onPress: () => add(draft),
    });
  };
}
