import { MICROPHONE } from "../channel";
import { wrap } from "./wrap";

/** Tells the gate when the site has got the microphone. */
export function hookMicrophone(): void {
  // A page with no secure context has none.
  if (!("MediaDevices" in window)) return;
  wrap(MediaDevices.prototype, "getUserMedia", (_, args, call) => {
    const opening = call(args) as Promise<MediaStream>;
    opening
      .then((stream) => stream.getAudioTracks().length && dispatchEvent(new Event(MICROPHONE)))
      .catch(() => undefined);
    return opening;
  });
}
