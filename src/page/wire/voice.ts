import { t } from "../../i18n";
import type { GateParts } from "../composer/parts";
import { MICROPHONE } from "./channel";

/** Says once in a page, as the site starts to listen, that speech is not checked. */
export function noticeVoice({ state, overlay, locator }: GateParts, signal: AbortSignal): void {
  let isSaid = false;
  function say(): void {
    if (isSaid || !state.active()) return;
    isSaid = true;
    const message = t("Chaperone cannot check what you say aloud. It goes to this site as it is.");
    overlay.showNotice(locator.box() ?? document.body, message, { label: t("Close"), onPress: () => undefined });
  }
  addEventListener(MICROPHONE, say, { signal });
}
