import type { Finding } from "../../engine/types";
import { t } from "../../i18n";
import { button, h, logo, passKey } from "../dom/elements";
import { swallow } from "../dom/selectors";
import { ignoreFailure } from "../connection/service";
import { anchor } from "./anchor";
import { isCovered } from "./covered";
import { createHost } from "./host";
import { panel } from "./panel";
import { createStatusMark, updateStatusMark, type Status } from "./status-mark";
import { markTextarea } from "./textarea-marks";

const NOTICE_MS = 5000;
const OFFER_MS = 20_000;
const LOOK_MS = 150;
/** A second Enter that was already on its way must not answer a panel that the person has not seen. */
const UNSEEN_MS = 400;

export interface Progress {
  cancelled: Promise<undefined>;
  update(message: string, share: number): void;
  close: () => void;
}

export interface Question<T> {
  decided: Promise<T | "cancel">;
  close: () => void;
}

/** Everything that Chaperone draws by the editor, in one shadow root. */
export interface Overlay {
  showStatus(editor: HTMLElement, status: Status | undefined): void;
  underline(textarea: HTMLElement, text: string, findings: Finding[]): void;
  /** Shows the button that hides the selected text, or with no editor takes it away. */
  offerOnSelection(editor: HTMLElement | undefined, onPress: () => void): void;
  /** It waits for an open panel to close, and for work in progress to end. */
  showNotice(editor: HTMLElement, message: string, offer?: { label: string; onPress: () => void; ms?: number }): void;
  showProgress(editor: HTMLElement, message: string): Progress;
  /** Says why a message did not go, and offers the draft as it was. */
  showProblem(editor: HTMLElement, message: string, draft: string): void;
  /**
   * Shows the panel that `build` makes, until that decides. Escape, or another panel, gives "cancel". One that `lasts`
   * only steps back for another, and comes again after it.
   */
  ask<T>(
    near: HTMLElement,
    build: (decide: (answer: T | "cancel") => void) => HTMLElement,
    options?: { lasts: boolean },
  ): Question<T>;
  focusPanel(): void;
}

interface Card {
  element: HTMLElement;
  near: HTMLElement;
  shown: number;
  /** Work would be lost if another card ended it. */
  lasts: boolean;
  draw: () => void;
  erase: () => void;
  dismiss: () => void;
}

const awaitsPerson = ({ element, lasts }: Card): boolean => lasts || element.matches(".panel");

/** `findBox` gives the message box, for what belongs by an editor that has left the page. */
export function createOverlay(signal: AbortSignal, findBox?: () => HTMLElement | undefined): Overlay {
  const host = createHost();
  const { root, layer, live } = host;

  let card: Card | undefined;
  let behind: Card[] = [];
  let mark: { element: HTMLElement; editor: HTMLElement; remove: () => void } | undefined;
  let underlines: { element: HTMLElement; editor: HTMLElement; remove: () => void } | undefined;
  let withdrawOffer: (() => void) | undefined;
  let waitingNotice: (() => void) | undefined;
  let looking: ReturnType<typeof setTimeout> | undefined;

  /** No event says that a site has opened or closed a dialog. */
  function look(): void {
    looking = undefined;
    if (!card && !mark && !underlines) return;
    looking = setTimeout(look, LOOK_MS);
    if (document.hidden) return;
    host.follow(card?.near ?? underlines?.editor ?? mark?.editor);
    for (const drawn of [mark, underlines])
      drawn?.element.classList.toggle("covered", isCovered(drawn.editor, drawn.element));
  }

  function mount(near: HTMLElement): void {
    host.mount(near);
    looking ??= setTimeout(look);
  }

  /** Shows one notice or panel at a time. `onDismiss` follows Escape, and being replaced. */
  function show(
    editor: HTMLElement,
    element: HTMLElement,
    parent: HTMLElement,
    onDismiss?: () => void,
    lasts = false,
  ): () => void {
    let unanchor: (() => void) | undefined;

    function draw(): void {
      mine.near = editor.isConnected ? editor : (findBox?.() ?? document.body);
      mine.shown = performance.now();
      mount(mine.near);
      host.follow(mine.near);
      parent.append(element);
      unanchor = anchor(element, mine.near, "above");
      card = mine;
    }

    function erase(): void {
      card = undefined;
      if (element.contains(root.activeElement)) mine.near.focus({ preventScroll: true });
      unanchor?.();
      element.remove();
    }

    function close(): void {
      behind = behind.filter((each) => each !== mine);
      if (card !== mine) return;
      erase();
      behind.pop()?.draw();
      const notice = waitingNotice;
      waitingNotice = undefined;
      if (notice) setTimeout(notice);
    }

    function dismiss(): void {
      close();
      onDismiss?.();
    }

    const mine: Card = { element, near: editor, shown: 0, lasts, draw, erase, dismiss };
    if (!card?.lasts) card?.dismiss();
    if (card) behind.push(card);
    card?.erase();
    draw();
    return close;
  }

  function focusPanel(): void {
    const first =
      card?.element.querySelector<HTMLElement>(".primary:enabled") ?? card?.element.querySelector<HTMLElement>(".back");
    first?.focus({ preventScroll: true });
  }

  function wrapFocus(event: KeyboardEvent, element: HTMLElement): void {
    const stops = element.querySelectorAll<HTMLElement>(
      'button:enabled:not([hidden]), input:is([type="checkbox"], :checked), summary, [tabindex]',
    );
    const first = stops[0];
    const last = stops[stops.length - 1];
    if (root.activeElement !== (event.shiftKey ? first : last)) return;
    event.preventDefault();
    (event.shiftKey ? last : first)?.focus();
  }

  function onKey(event: KeyboardEvent): void {
    if (!card || !event.isTrusted) return;
    const inside = event.composedPath().includes(host.element);
    // Sites move the focus to their composer on any key.
    if (inside) event.stopImmediatePropagation();
    if (event.type !== "keydown") return;
    if (inside && root.activeElement) passKey(root.activeElement, event);
    if (event.key === "Escape" && card.element.querySelector("button")) {
      // A notice comes unasked, so the key may have been meant for the site.
      if (inside || awaitsPerson(card)) swallow(event);
      card.dismiss();
    } else if (inside && event.key === "Tab") {
      wrapFocus(event, card.element);
    } else if (
      inside &&
      (event.repeat || performance.now() - card.shown < UNSEEN_MS) &&
      /^(Enter| )$/.test(event.key)
    ) {
      event.preventDefault();
    }
  }
  for (const type of ["keydown", "keypress", "keyup"] as const)
    addEventListener(type, onKey, { capture: true, signal });

  const notice = (...children: (Node | string)[]): HTMLElement => h("div", { class: "notice" }, logo(), ...children);

  const showNotice: Overlay["showNotice"] = (editor, message, offer) => {
    if (card && awaitsPerson(card)) {
      waitingNotice = () => showNotice(editor, message, offer);
      return;
    }
    function accept(): void {
      close();
      offer?.onPress();
    }
    const element = notice(h("span", {}, message), ...(offer ? [button("link", offer.label, accept)] : []));
    const close = show(editor, element, live);
    setTimeout(close, offer ? (offer.ms ?? OFFER_MS) : NOTICE_MS);
  };

  return {
    focusPanel,
    showNotice,
    showStatus(editor, status) {
      if (mark && (!status || mark.editor !== editor || !host.element.isConnected)) {
        mark.remove();
        mark.element.remove();
        mark = undefined;
      }
      if (!status) return;
      mount(editor);
      if (!mark) {
        const element = layer.appendChild(createStatusMark());
        mark = { element, editor, remove: anchor(element, editor, "corner") };
      }
      updateStatusMark(mark.element, status);
    },
    offerOnSelection(editor, onPress) {
      withdrawOffer?.();
      withdrawOffer = undefined;
      if (!editor) return;
      mount(editor);
      const element = button("offer", t("Hide selected text"), onPress);
      element.title = "Alt+Shift+H";
      element.ariaKeyShortcuts = element.title;
      element.prepend(logo());
      // The editor would lose its selection with the focus.
      element.addEventListener("mousedown", (event) => event.preventDefault());
      const unanchor = anchor(layer.appendChild(element), editor, "edge");
      withdrawOffer = () => {
        unanchor();
        element.remove();
      };
    },
    underline(textarea, text, findings) {
      underlines?.remove();
      underlines = undefined;
      if (findings.length === 0) return;
      mount(textarea);
      underlines = { editor: textarea, ...markTextarea(layer, textarea, text, findings) };
    },
    showProgress(editor, message) {
      const { promise: cancelled, resolve } = Promise.withResolvers<undefined>();
      const cancel = (): void => resolve(undefined);
      const label = h("span", {}, message);
      const bar = h("progress", { hidden: "", "aria-hidden": "true" });
      return {
        cancelled,
        update(doing, share) {
          if (label.textContent !== doing) label.textContent = doing;
          Object.assign(bar, { hidden: false, value: share });
        },
        close: show(editor, notice(label, bar, button("link", t("Cancel"), cancel)), live, cancel, true),
      };
    },
    showProblem(editor, message, draft) {
      const original = h(
        "div",
        { class: "preview", tabindex: "0", role: "group", "aria-label": t("Your draft") },
        draft,
      );
      const copy = button("button", t("Copy my draft"), () => ignoreFailure(navigator.clipboard.writeText(draft)));
      const element = panel(
        "warn",
        t("Your message was not sent"),
        message,
        [original],
        [button("button primary", t("Close"), () => close()), copy],
      );
      const close = show(editor, element, layer);
      focusPanel();
    },
    ask<T>(
      near: HTMLElement,
      build: (decide: (answer: T | "cancel") => void) => HTMLElement,
      { lasts } = { lasts: false },
    ) {
      const { promise: decided, resolve } = Promise.withResolvers<T | "cancel">();
      const decide = (answer: T | "cancel"): void => {
        close();
        resolve(answer);
      };
      const close = show(near, build(decide), layer, () => resolve("cancel"), lasts);
      return { decided, close: () => decide("cancel") };
    },
  };
}
