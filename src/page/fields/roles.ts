import type { Site } from "../../sites/schema";
import { closest } from "../dom/roots";
import { anyOf } from "../dom/selectors";
import type { PageState } from "../connection/state";
import type { Arrivals } from "./arrivals";
import { CODE_EDITOR, DIALOG, isAbove, ONE_LINE, shownFields } from "./field";
import { captionOf, CHATS, INSTRUCTS, labelOf, namesOf } from "./labels";
import { CERTAIN, isKnownAsOther, isTall, LIKELY, likeness, SIDE_BAR } from "./likeness";

/**
 * What a field is for. A message `box` and an `edit` of a message hold drafts. `instructions`, such as a system
 * prompt, feed the assistant. A `card` is an editor inside a reply. On a page with no message box, a field that is not known to be
 * something else is `unsure`: it holds a draft, which is never changed unasked. Any `other` field is left alone.
 */
export type Role = "box" | "edit" | "instructions" | "card" | "unsure" | "other";

export interface Roles {
  of(field: HTMLElement): Role;
  /** Takes a field for a message box from now on, because it has behaved as one. */
  learnBox(field: HTMLElement): void;
}

/** A page can still be drawing what would make a field a message box. */
const DOUBT_MS = 500;

export function createRoles(site: Site, state: PageState, arrivals: Arrivals, signal: AbortSignal): Roles {
  const hints = { send: anyOf(site.send), stop: anyOf(site.stop), reply: anyOf(site.reply) };
  const composer = anyOf(site.composer);
  const own = anyOf(site.own);
  const card = anyOf(site.card);
  /** A field that the person is writing in keeps its role, whatever happens around it. */
  const settled = new WeakMap<HTMLElement, Role>();
  const learned = new WeakSet<HTMLElement>();
  let survey: { roles: Map<HTMLElement, Role>; empty: HTMLElement[]; time: number } | undefined;

  const isInReply = (field: HTMLElement): boolean => !!closest(field, hints.reply) && !closest(field, own);

  const isFilled = (field: HTMLElement): boolean => arrivals.firstText(field).trim() !== "";

  function isKnownBox(field: HTMLElement): boolean {
    const chosen = state.now().messageBox;
    if (learned.has(field) || (chosen && field.matches(anyOf([chosen])))) return true;
    // A site may use its message box's editor for documents and cards too.
    return field.matches(composer) && !isTall(field) && !closest(field, card) && !isInReply(field);
  }

  function boxesAmong(fields: HTMLElement[]): HTMLElement[] {
    const known = fields.filter(isKnownBox);
    const scored = fields
      .filter((field) => !known.includes(field) && !closest(field, `${card}, ${hints.reply}, ${own}`))
      .map((field) => {
        const score = likeness(field, fields, hints);
        return { field, score: field.matches(composer) ? Math.max(score, LIKELY) : score };
      });
    const best = known.length ? Infinity : Math.max(LIKELY, ...scored.map(({ score }) => score));
    const guessed = scored.filter(({ score }) => score >= Math.min(best, CERTAIN));
    return [...known, ...guessed.map(({ field }) => field)];
  }

  function roleBeside(field: HTMLElement, boxes: HTMLElement[]): Role {
    if (closest(field, card)) return "card";
    const isOneLine = field.matches(ONE_LINE);
    const label = `${labelOf(field)} ${namesOf(field)}`;
    const inTurn = isInReply(field) || !!closest(field, own);
    if (!inTurn && !isOneLine && INSTRUCTS.test(label)) return "instructions";

    const isCode = !!closest(field, CODE_EDITOR);
    if (closest(field, own) && !isCode) return "edit";
    const dialog = closest(field, DIALOG);
    const inColumn = !dialog && !closest(field, SIDE_BAR) && boxes.some((box) => isAbove(field, box));
    const isEditPlace = inTurn || inColumn || (!!dialog && CHATS.test(label));
    if (isFilled(field) && isEditPlace && !isCode && !isOneLine && arrivals.wasOpened(field)) return "edit";
    if (inTurn) return isFilled(field) ? "card" : "other";
    if (!isOneLine && INSTRUCTS.test(captionOf(field))) return "instructions";
    if (boxes.length === 0 && !isKnownAsOther(field)) return "unsure";
    return isFilled(field) && inColumn ? "card" : "other";
  }

  function surveyWith(field: HTMLElement): Map<HTMLElement, Role> {
    const fields = [...new Set([...shownFields(), field])];
    // A box looks less like one while a Stop button stands in for its Send button.
    const boxes = [...boxesAmong(fields), ...fields.filter((each) => settled.get(each) === "box")];
    return new Map(fields.map((each) => [each, boxes.includes(each) ? "box" : roleBeside(each, boxes)]));
  }

  function of(field: HTMLElement): Role {
    if (isKnownBox(field)) return "box";
    const known = settled.get(field);
    if (known) return known;
    // A reply's code editor is drawn empty, and filled a moment later.
    const wasFilled = survey?.empty.includes(field) && isFilled(field);
    if (!survey?.roles.has(field) || wasFilled || performance.now() - survey.time > DOUBT_MS) {
      const roles = surveyWith(field);
      survey = { roles, empty: [...roles.keys()].filter((each) => !isFilled(each)), time: performance.now() };
    }
    const role = survey.roles.get(field)!;
    if (["box", "edit", "instructions"].includes(role) && field.matches(":focus-within")) settled.set(field, role);
    return role;
  }

  const doubt = (): void => (survey = undefined);
  const listen = { capture: true, signal };
  for (const type of ["focusin", "pointerdown", "submit"]) addEventListener(type, doubt, listen);
  addEventListener("keydown", (event) => event.key === "Enter" && doubt(), listen);
  state.onChange(doubt);
  return {
    of,
    learnBox(field) {
      learned.add(field);
      doubt();
    },
  };
}
