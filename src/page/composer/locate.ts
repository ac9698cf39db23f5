import type { Site } from "../../sites/schema";
import { trackArrivals, type Arrivals } from "../fields/arrivals";
import { controlAround, guessControls, isNear, surroundings } from "../fields/controls";
import { fieldAt, shownFields } from "../fields/field";
import { createRoles, type Role } from "../fields/roles";
import { closest, isWithin, noteRoot } from "../dom/roots";
import { anyOf } from "../dom/selectors";
import type { PageState } from "../connection/state";
import type { Editor } from "./editor";

/** Finds editors and their send controls. The site's selectors come first, and the page's structure fills in. */
export interface Locator extends Pick<Arrivals, "firstText" | "noteSend"> {
  roleOf(field: HTMLElement): Role;
  /** The field that holds a draft, if the element is part of one. */
  editorAt(element: Element | undefined): Editor | undefined;
  /** Those on screen, with the message box first. */
  editors(): Editor[];
  box(): Editor | undefined;
  learnBox(field: HTMLElement): void;
  sendControls(editor: Editor): HTMLElement[];
  /** The send control that the element is part of, with the editors that it sends. */
  sendControlAt(element: Element | undefined): { control: HTMLElement; editors: Editor[] } | undefined;
  /** Takes a click on this element for a send from now on, and gives its control, unless it is far from the editor. */
  learnControl(element: Element, editor: Editor): HTMLElement | undefined;
}

export function createLocator(site: Site, state: PageState, signal: AbortSignal): Locator {
  const composer = anyOf(site.composer);
  const send = anyOf(site.send);
  const stop = anyOf(site.stop);
  const reply = anyOf(site.reply);
  const arrivals = trackArrivals(signal);
  const roles = createRoles(site, state, arrivals, signal);
  const learned = new WeakMap<Editor, HTMLElement>();

  const holdsDraft = (field: HTMLElement): boolean => ["box", "edit", "unsure"].includes(roles.of(field));

  function editorAt(element: Element | undefined): Editor | undefined {
    const field = fieldAt(element);
    if (!field) return undefined;
    noteRoot(field.getRootNode());
    return holdsDraft(field) ? field : undefined;
  }

  function editors(): Editor[] {
    const rank = (editor: Editor): number => Number(roles.of(editor) === "box") + Number(editor.matches(composer));
    return shownFields()
      .filter(holdsDraft)
      .reverse()
      .sort((a, b) => rank(b) - rank(a));
  }

  function sendControls(editor: Editor): HTMLElement[] {
    const known = learned.get(editor);
    const boxes = surroundings(editor, editors(), reply);
    const hinted = [
      ...new Set(boxes.flatMap((box) => Array.from(box.querySelectorAll<HTMLElement>(`${send}, ${stop}`)))),
    ];
    const found = hinted.length
      ? hinted.filter((control) => !control.matches(stop))
      : guessControls(editor, boxes, stop);
    return known?.isConnected ? [known, ...found] : found;
  }

  function sendControlAt(element: Element | undefined): { control: HTMLElement; editors: Editor[] } | undefined {
    if (!element || closest(element, `${stop}, ${anyOf(site.card)}, chaperone-overlay`)) return undefined;
    const all = editors();
    const control =
      closest(element, send) ??
      controlAround(element) ??
      all.map((editor) => learned.get(editor)).find((known) => known?.contains(element));
    if (!control) return undefined;
    const own = all.filter(
      (editor) => (control.matches(send) || isNear(control, editor)) && sendControls(editor).includes(control),
    );
    if (own.length) return { control, editors: own };
    return control.matches(send) ? { control, editors: all.slice(0, 1) } : undefined;
  }

  function learnControl(element: Element, editor: Editor): HTMLElement | undefined {
    const control = controlAround(element) ?? element;
    if (
      !(control instanceof HTMLElement) ||
      !control.isConnected ||
      isWithin(editor, control) ||
      !isNear(control, editor)
    )
      return undefined;
    learned.set(editor, control);
    return control;
  }

  return {
    ...arrivals,
    editorAt,
    editors,
    sendControls,
    sendControlAt,
    learnControl,
    box: () => editors().find((editor) => roles.of(editor) === "box"),
    roleOf: (field) => roles.of(field),
    learnBox: (field) => roles.learnBox(field),
  };
}
