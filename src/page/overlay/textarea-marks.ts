import { autoUpdate } from "@floating-ui/dom";
import { mergeOverlaps } from "../../engine/spans";
import type { Finding } from "../../engine/types";
import { h } from "../dom/elements";

const COPIED = (
  "font-family font-size font-style font-weight font-stretch font-feature-settings font-variation-settings " +
  "line-height letter-spacing word-spacing text-align text-indent text-transform text-rendering direction tab-size " +
  "white-space word-break overflow-wrap padding-top padding-right padding-bottom padding-left"
).split(" ");

/** Highlights cannot reach into a textarea, so a transparent copy of its text is laid over it and marked instead. */
export function markTextarea(
  parent: Element,
  textarea: HTMLElement,
  text: string,
  findings: Finding[],
): { element: HTMLElement; remove: () => void } {
  const content = h("div");
  let done = 0;
  for (const { start, end, action } of mergeOverlaps(findings)) {
    content.append(text.slice(done, start), h("mark", { "data-action": action }, text.slice(start, end)));
    done = end;
  }
  content.append(text.slice(done));
  const style = getComputedStyle(textarea);
  for (const name of COPIED) content.style.setProperty(name, style.getPropertyValue(name));

  if (textarea instanceof HTMLInputElement)
    Object.assign(content.style, { whiteSpace: "pre", height: "100%", alignContent: "center" });

  const mirror = parent.appendChild(h("div", { class: "mirror", "aria-hidden": "true" }, content));
  const align = (): void => {
    const { left, top } = textarea.getBoundingClientRect();
    Object.assign(mirror.style, {
      left: `${left + textarea.clientLeft}px`,
      top: `${top + textarea.clientTop}px`,
      width: `${textarea.clientWidth}px`,
      height: `${textarea.clientHeight}px`,
    });
    content.style.translate = `${-textarea.scrollLeft}px ${-textarea.scrollTop}px`;
  };
  const stop = autoUpdate(textarea, mirror, align);
  textarea.addEventListener("scroll", align, { passive: true });
  const remove = (): void => {
    stop();
    textarea.removeEventListener("scroll", align);
    mirror.remove();
  };
  return { element: mirror, remove };
}
