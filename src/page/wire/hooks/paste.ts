import { PASTE } from "../channel";

/** Replays a paste that the gate has held. Cancelling the request tells the gate that the site took the paste. */
export function replayPastes(): void {
  addEventListener(
    PASTE,
    (request) => {
      const clipboardData = new DataTransfer();
      const formats = JSON.parse((request as CustomEvent<string>).detail) as Record<string, string>;
      for (const [format, data] of Object.entries(formats)) clipboardData.setData(format, data);
      const paste = new ClipboardEvent("paste", { bubbles: true, cancelable: true, composed: true });
      // Firefox ignores data given to the constructor.
      Object.defineProperty(paste, "clipboardData", { value: clipboardData });
      if (!request.composedPath()[0]?.dispatchEvent(paste)) request.preventDefault();
    },
    true,
  );
}
