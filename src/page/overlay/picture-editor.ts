import type { Box, Point } from "../../files/pictures/geometry";
import { t } from "../../i18n";
import type { FileCheck, Retouch } from "../../protocol/records";
import { button, h, onKeyIn } from "../dom/elements";

/** The preview holds no more pixels than this across. */
const WIDEST = 2600;
/** In the screen's pixels. A shorter drag is a click that slipped. */
const SHORTEST_DRAG = 4;
const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

type Picture = NonNullable<FileCheck["picture"]>;

function position(element: HTMLElement, { x, y, width, height, angle }: Box, picture: Picture): void {
  Object.assign(element.style, {
    left: `${(100 * (x - width / 2)) / picture.width}%`,
    top: `${(100 * (y - height / 2)) / picture.height}%`,
    width: `${(100 * width) / picture.width}%`,
    height: `${(100 * height) / picture.height}%`,
    rotate: `${angle}rad`,
  });
}

/** It is drawn, since a site's security policy may refuse an image with a `blob:` address. */
async function draw(canvas: HTMLCanvasElement, file: File): Promise<void> {
  const image = await createImageBitmap(file);
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  image.close();
}

function foundBoxes(picture: Picture, { kept }: Retouch, onChange: () => void): HTMLElement[] {
  return picture.marks.flatMap(({ title, text, isFixed, boxes }, index) => {
    const toggle = (): void => {
      const isKept = kept.includes(index);
      if (isKept) kept.splice(kept.indexOf(index), 1);
      else kept.push(index);
      for (const element of elements) element.ariaPressed = String(isKept);
      onChange();
    };
    const elements = boxes.map((box) => {
      const element = button("box", "", toggle);
      element.title = t("Cover {title}: {text}", { title, text });
      element.ariaLabel = element.title;
      element.ariaPressed = "true";
      element.disabled = isFixed;
      position(element, box, picture);
      return element;
    });
    return elements;
  });
}

/** The picture with a box on each finding. It writes the boxes that the person switches off or adds into `retouch`. */
export function pictureEditor(file: File, picture: Picture, retouch: Retouch, onChange: () => void): HTMLElement {
  const scale = Math.min(1, WIDEST / picture.width);
  const canvas = h("canvas", { role: "img", "aria-label": file.name });
  canvas.width = Math.ceil(picture.width * scale);
  canvas.height = Math.ceil(picture.height * scale);
  const sheet = h("div", { class: "sheet" }, canvas, ...foundBoxes(picture, retouch, onChange));
  sheet.style.setProperty("--ratio", String(picture.width / picture.height));
  sheet.style.setProperty("--width", `${picture.width}px`);

  function addBox(box: Box): HTMLElement {
    const element = button("box drawn", "", () => {
      retouch.drawn.splice(retouch.drawn.indexOf(box), 1);
      element.remove();
      add.focus();
      onChange();
    });
    element.title = t("Your box. Arrow keys move it, with Shift they resize it, and a click removes it.");
    element.ariaLabel = element.title;
    onKeyIn(element, (event) => nudge(event, box, element));
    retouch.drawn.push(box);
    position(element, box, picture);
    onChange();
    return sheet.appendChild(element);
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

  let drag: { press: PointerEvent; from: Point; box: Box; element?: HTMLElement } | undefined;
  canvas.addEventListener("pointerdown", (press) => {
    if (!press.isTrusted || press.button !== 0) return;
    canvas.setPointerCapture(press.pointerId);
    drag = { press, from: pointOf(press), box: { x: 0, y: 0, width: 0, height: 0, angle: 0 } };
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

  const middle = { x: picture.width / 2, y: picture.height / 2, angle: 0 };
  const add = button("link", t("Add a box"), () =>
    addBox({ ...middle, width: picture.width / 5, height: picture.height / 12 }).focus(),
  );
  const zoom = button("link", t("Zoom in"), () => {
    zoom.textContent = sheet.classList.toggle("zoomed") ? t("Zoom out") : t("Zoom in");
  });
  const hint = h("span", { class: "muted" }, t("Click a box to uncover it. Drag to cover more."));
  const frame = h("div", { class: "frame", tabindex: "0", role: "group", "aria-label": t("Picture") }, sheet);
  const editor = h("div", { class: "picture" }, frame, h("p", { class: "tools" }, hint, add, zoom));
  // Some formats that can be read cannot be shown.
  draw(canvas, file).catch(() => editor.remove());
  return editor;
}
