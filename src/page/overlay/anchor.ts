import { autoUpdate, computePosition, flip, offset, shift, size, type ComputePositionConfig } from "@floating-ui/dom";

const MARGIN = 8;
const FARTHEST = 8;
/** Enough for a row of attachments. */
const HEADROOM = 140;

/** The rounded box that a person sees as the composer. The editor inside may be far taller, and scrolled. */
function frameOf(editor: HTMLElement): HTMLElement {
  let frame = editor;
  let box: HTMLElement | null = editor;
  for (let depth = 0; box && depth < FARTHEST && box.offsetHeight < editor.offsetHeight + 240; depth++) {
    const style = getComputedStyle(box);
    // One that reaches far above the editor is the whole chat, which has yet to grow.
    if (editor.getBoundingClientRect().top - box.getBoundingClientRect().top > HEADROOM) break;
    if (parseFloat(style.borderTopLeftRadius) >= 6) return box;
    if (box.offsetHeight < frame.offsetHeight) frame = box;
    box = box.parentElement;
  }
  return frame;
}

/** Light text means a dark page, whatever the system prefers and however the site switches theme. */
export function themeAt(element: Element, probe: HTMLElement): "light" | "dark" {
  const { color } = getComputedStyle(element);
  // Setting it anew would force a second style pass on every key.
  if (probe.dataset.from !== color) {
    probe.dataset.from = color;
    probe.style.color = `color(from ${color} srgb r g b)`;
  }
  const [red = 0, green = 0, blue = 0] = (getComputedStyle(probe).color.match(/[\d.]+(e-\d+)?/g) ?? []).map(Number);
  return 0.3 * red + 0.59 * green + 0.11 * blue > 0.5 ? "dark" : "light";
}

const PLACES = {
  corner: () => ({ placement: "top-end", middleware: [offset({ mainAxis: -11, crossAxis: -20 })] }),
  edge: () => ({ placement: "top-start", middleware: [offset({ mainAxis: -6, crossAxis: 16 }), shift()] }),
  above: () => ({
    placement: "top",
    middleware: [
      offset(14),
      flip({ padding: MARGIN, fallbackStrategy: "bestFit" }),
      // Covering part of the composer beats being cut off by the window.
      shift({ padding: MARGIN, crossAxis: true }),
      size({
        apply({ elements }) {
          elements.floating.style.maxHeight = `${innerHeight - 2 * MARGIN}px`;
        },
      }),
    ],
  }),
} satisfies Record<string, () => Partial<ComputePositionConfig>>;

/** A panel that moved now would take its button from under the pointer. One that is partly out of sight must. */
function isAimedAt(floating: HTMLElement): boolean {
  if (floating.style.bottom === "" || !floating.matches(".panel:hover")) return false;
  const { top, bottom, right } = floating.getBoundingClientRect();
  return top >= 0 && bottom <= innerHeight && right <= innerWidth;
}

/** Keeps `floating` by the editor until the returned function is called. */
export function anchor(floating: HTMLElement, editor: HTMLElement, place: keyof typeof PLACES): () => void {
  if (!editor.isConnected || editor === document.body) {
    Object.assign(floating.style, { inset: "auto auto 48px 50%", translate: "-50%", maxHeight: "calc(100vh - 64px)" });
    return () => undefined;
  }
  const frame = frameOf(editor);
  function follow(): void {
    if (!frame.isConnected) return;
    void computePosition(frame, floating, { strategy: "fixed", ...PLACES[place]() }).then(({ x, y }) => {
      // By its lower edge, where the buttons are, so that they stay when what is above them changes in height.
      const bottom = `calc(100% - ${y + floating.offsetHeight}px)`;
      Object.assign(floating.style, { left: `${x}px`, top: "auto", bottom });
    });
  }
  const stop = autoUpdate(frame, floating, () => {
    if (!isAimedAt(floating)) follow();
  });
  floating.addEventListener("pointerleave", follow);
  return () => {
    stop();
    floating.removeEventListener("pointerleave", follow);
  };
}
