import { isFact } from "../../engine/actions";
import { touching } from "../../engine/spans";
import { t } from "../../i18n";
import { h } from "../dom/elements";
import type { Assessment } from "../review/assessment";
import { editsOf } from "../review/items";
import type { Row } from "./review-item";
import { clip, listOf } from "./wording";

const PRIVATE_NAME = /^pii\.(?:name|name_field|named_person)$/;

/** Says whether a sensitive fact goes with a name. It is there either way, so that a choice moves no button. */
export function factLine({ text, findings, items }: Assessment): Row | undefined {
  const names = findings.filter(({ rule }) => PRIVATE_NAME.test(rule));
  const facts = findings.filter(isFact);
  if (names.length === 0 || facts.length === 0) return undefined;
  const element = h("p", { class: "gap", role: "status" });
  function update(): void {
    const edits = editsOf(items);
    const name = names.find((each) => touching(edits, each).length === 0);
    const going = listOf(facts.filter((each) => touching(edits, each).length === 0).map(({ title }) => title));
    element.dataset.action = name && going ? "warn" : "log";
    if (!going) element.textContent = t("The sensitive facts are hidden.");
    else if (!name) element.textContent = t("This goes without a name: {facts}.", { facts: going });
    else {
      const written = clip(text.slice(name.start, name.end), 40);
      element.textContent = t("The name {name} goes together with: {facts}.", { name: written, facts: going });
    }
  }
  return { element, update };
}
