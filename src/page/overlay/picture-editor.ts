import { messageOf } from "../../engine/validate";
import type { Box, Point } from "../../files/pictures/geometry";
import type { DrawnBox } from "../../files/pictures/lines";
import { t } from "../../i18n";
import { fromBase64 } from "../../protocol/bytes";
import type { FilePage } from "../../protocol/records";
import type { HeldFile } from "../attachments/held-file";
import { button, h, onKeyIn } from "../dom/elements";
import { isHidden, joinedRows } from "./file-rows";
import type { Row } from "./review-item";

/** In the screen's pixels. A shorter drag is a click that slipped. */
const SHORTEST_DRAG = 4;
const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

function position(element: HTMLElement, { x, y, width, height, angle }: Box, picture: FilePage): void {
  Object.assign(element.style, {
    left: `${(100 * (x - width / 2)) / picture.width}%`,
    top: `${(100 * (y - height / 2)) / picture.height}%`,
    width: `${(100 * width) / picture.width}%`,
    height: `${(100 * height) / picture.height}%`,
    rotate: `${angle}rad`,
  });
}

/** It is drawn, since a site's security policy may refuse an image with a `blob:` address. */
async function canvasOf({ picture }: FilePage, name: string): Promise<HTMLCanvasElement> {
  const image = await createImageBitmap(new Blob([fromBase64(picture)]));
  const canvas = Object.assign(h("canvas", { role: "img", "aria-label": name }), {
    width: image.width,
    height: image.height,
  });
  canvas.getContext("2d")!.drawImage(image, 0, 0);
  image.close();
  return canvas;
}

/** A click on a box uncovers its value wherever it stands. */
function foundBoxes(picture: FilePage, held: HeldFile, onChange: () => void): Row[] {
  return picture.marks.flatMap(({ title, text, keys, boxes }) =>
    boxes.map((box) => {
      const isCovered = (): boolean => !keys || isHidden(held.choices, keys);
      const element = button("box", "", () => {
        held.chooseValue(keys!, isCovered() ? "keep" : "hide");
        onChange();
      });
      element.title = t("Cover {title}: {text}", { title, text });
      element.ariaLabel = element.title;
      element.disabled = !keys;
      position(element, box, picture);
      return { element, update: () => (element.ariaPressed = String(isCovered())) };
    }),
  );
}

/** One page with a box on each finding, on which the person draws more. `add` puts one in its middle. */
async function sheetOf(
  held: HeldFile,
  page: number,
  onChange: () => void,
  onRemove: () => void,
): Promise<Row & { add(): void }> {
  const picture = await held.page(page);
  const canvas = await canvasOf(picture, held.file.name);
  const found = foundBoxes(picture, held, onChange);
  const sheet = h("div", { class: "sheet" }, canvas, ...found.map(({ element }) => element));
  sheet.style.setProperty("--ratio", String(picture.width / picture.height));
  sheet.style.setProperty("--width", `${canvas.width}px`);

  // A tall page does not fit, so it opens at its first finding.
  const shown = new ResizeObserver(() => {
    const frame = sheet.parentElement;
    if (!frame?.clientHeight) return;
    frame.scrollTop = (found[0]?.element.offsetTop ?? 0) - frame.clientHeight / 2;
    shown.disconnect();
  });
  shown.observe(sheet);

  function showBox(box: DrawnBox): HTMLElement {
    const element = button("box drawn", "", () => {
      held.drawn.splice(held.drawn.indexOf(box), 1);
      element.remove();
      onRemove();
      onChange();
    });
    element.title = t("Your box. Arrow keys move it, with Shift they resize it, and a click removes it.");
    element.ariaLabel = element.title;
    onKeyIn(element, (event) => nudge(event, box, element));
    position(element, box, picture);
    return sheet.appendChild(element);
  }

  function addBox(box: DrawnBox): HTMLElement {
    held.drawn.push(box);
    onChange();
    return showBox(box);
  }

  function nudge(event: KeyboardEvent, box: Box, element: HTMLElement): void {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const step = Math.max(picture.width, picture.height) / 150;
    if (event.shiftKey) {
      box.width = Math.max(step, box.width + arrow.x * 2 * step);
      box.height = Math.max(step, box.height + arrow.y * 2 * step);
    } else {
      box.x = Math.max(0, Math.min(picture.width, box.x + arrow.x * step));
      box.y = Math.max(0, Math.min(picture.height, box.y + arrow.y * step));
    }
    position(element, box, picture);
  }

  function pointOf({ clientX, clientY }: PointerEvent): Point {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const share = (value: number): number => Math.max(0, Math.min(1, value));
    return { x: share((clientX - left) / width) * picture.width, y: share((clientY - top) / height) * picture.height };
  }

  let drag: { press: PointerEvent; from: Point; box: DrawnBox; element?: HTMLElement } | undefined;
  canvas.addEventListener("pointerdown", (press) => {
    if (!press.isTrusted || press.button !== 0) return;
    canvas.setPointerCapture(press.pointerId);
    drag = { press, from: pointOf(press), box: { x: 0, y: 0, width: 0, height: 0, angle: 0, page } };
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!drag || !event.isTrusted) return;
    const { press, from, box } = drag;
    if (!drag.element && Math.hypot(event.x - press.x, event.y - press.y) < SHORTEST_DRAG) return;
    const to = pointOf(event);
    box.x = (from.x + to.x) / 2;
    box.y = (from.y + to.y) / 2;
    box.width = Math.abs(to.x - from.x);
    box.height = Math.abs(to.y - from.y);
    drag.element ??= addBox(box);
    position(drag.element, box, picture);
  });
  canvas.addEventListener("lostpointercapture", () => (drag = undefined));

  for (const box of held.drawn) if (box.page === page) showBox(box);
  const { width, height } = picture;
  const add = (): void =>
    addBox({ x: width / 2, y: height / 2, width: width / 5, height: height / 12, angle: 0, page }).focus();
  return { ...joinedRows(sheet, found), add };
}

/** The pages of a picture or a PDF, one at a time. It writes the person's changes into the file. */
export function pictureEditor(held: HeldFile, onChange: () => void): Row {
  const { count, first } = held.result.pages!;
  let page = first;
  let sheet: Awaited<ReturnType<typeof sheetOf>> | undefined;
  const frame = h("div", { class: "frame", tabindex: "0", role: "group", "aria-label": t("Picture") });
  const place = h("span", { class: "place", role: "status" });
  const add = button("link", t("Add a box"), () => sheet?.add());
  const zoom = button("link", t("Zoom in"), () => {
    zoom.textContent = frame.classList.toggle("zoomed") ? t("Zoom out") : t("Zoom in");
  });
  const back = button("link", t("Previous page"), () => void show((page + count - 1) % count));
  const on = button("link", t("Next page"), () => void show((page + 1) % count));

  async function show(index: number): Promise<void> {
    page = index;
    try {
      const next = await sheetOf(held, index, onChange, () => add.focus());
      if (page !== index) return;
      sheet = next;
      sheet.update();
      frame.replaceChildren(sheet.element);
    } catch (error) {
      sheet = undefined;
      frame.replaceChildren(h("p", { class: "muted" }, messageOf(error)));
    }
    place.textContent = t("Page {page} of {count}", { page: index + 1, count });
  }

  const hint = h("span", { class: "muted" }, t("Click a box to uncover it. Drag to cover more."));
  const tools = h("p", { class: "tools" }, hint, ...(count > 1 ? [back, place, on] : []), add, zoom);
  return { element: h("div", { class: "picture" }, frame, tools), update: () => sheet?.update(), ready: show(first) };
}
