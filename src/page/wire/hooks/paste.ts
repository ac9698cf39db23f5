import { PASTE } from "../channel";

/** Repeats a paste or a drop where the gate's request landed. Cancelling that tells the gate that the site took it. */
export function replayTransfer(request: Event, type: "paste" | "drop", value: DataTransfer): void {
  const { clientX, clientY } = request as Partial<MouseEvent>;
  const init = { bubbles: true, cancelable: true, composed: true, clientX, clientY };
  const event = type === "paste" ? new ClipboardEvent(type, init) : new DragEvent(type, init);
  // Firefox ignores data given to the constructor.
  Object.defineProperty(event, type === "paste" ? "clipboardData" : "dataTransfer", { value });
  if (!request.composedPath()[0]?.dispatchEvent(event)) request.preventDefault();
}

export function replayPastes(): void {
  const replay = (request: Event): void => {
    const data = new DataTransfer();
    const formats = JSON.parse((request as CustomEvent<string>).detail) as Record<string, string>;
    for (const [format, text] of Object.entries(formats)) data.setData(format, text);
    replayTransfer(request, "paste", data);
  };
  addEventListener(PASTE, replay, true);
}
