import { t } from "../i18n";
import { TO_PAGE } from "../protocol/messages";
import { serve } from "../protocol/transport";
import { siteFor } from "../sites";
import { holdAttachments } from "./attachments/intake";
import { createDrafts } from "./composer/drafts";
import { startGate } from "./composer/gate";
import { trackGestures } from "./composer/gestures";
import { createHeldKeys } from "./composer/held-keys";
import { offerToHide } from "./composer/hide-selection";
import { guardInstructions } from "./composer/instructions";
import { createLocator } from "./composer/locate";
import type { GateParts } from "./composer/parts";
import { handleStops } from "./composer/stopped";
import { rescueUnsent } from "./composer/unsent";
import { watchDrafts } from "./composer/watch";
import { trackConversation } from "./conversation/record";
import { learnBoxes } from "./fields/behaviour";
import { largeForeignFrame } from "./fields/frames";
import { pointAtBox } from "./fields/pointing";
import { sweepLeftovers } from "./dom/leftovers";
import { deliverArrival, takeArrival } from "./link/arrival";
import { isFirst } from "./dom/once";
import { createOverlay } from "./overlay/overlay";
import { guardEmbeds } from "./pictures/embeds";
import { guardPictures } from "./pictures/guard";
import { guardCards } from "./replies/cards";
import { guardCopies } from "./replies/copy";
import { offerDownloads } from "./replies/downloads";
import { guardLinks } from "./replies/links";
import { watchReplies } from "./replies/watch";
import { createReporter } from "./review/reporter";
import { findRoots } from "./dom/roots";
import { trackSent } from "./conversation/sent";
import { checkWithin } from "./connection/service";
import { trackState } from "./connection/state";
import { sleep } from "./dom/timing";
import { guardTools } from "./tools/approvals";
import { inspectWire } from "./wire/inspect";
import { noticeVoice } from "./wire/voice";

/** Every frame is asked for its coverage and the first answer counts, so those with less to tell hang back. */
const YIELD_MS = 150;

/** Adds every listener at once, before the site's first script can add its own. */
export function guardPage(signal: AbortSignal): void {
  // A frame with no address of its own has its parent's origin.
  const address = URL.parse(origin) ?? URL.parse(location.href);
  if (!address?.hostname || !isFirst("gate")) return;
  const late = window === top && document.readyState !== "loading";
  if (late) sweepLeftovers();
  const site = siteFor(address.hostname);
  const arrival = takeArrival(site);
  const state = trackState(site, signal);
  const locator = createLocator(site, state, signal);
  const drafts = createDrafts(site, state, locator);
  const gestures = trackGestures(signal);
  const conversation = trackConversation();
  const sent = trackSent(drafts, gestures, signal);
  checkWithin(() => sent.conversation());
  const parts: GateParts = {
    site,
    state,
    locator,
    drafts,
    keys: createHeldKeys(),
    gestures,
    sent,
    overlay: createOverlay(signal, () => locator.box()),
    conversation,
    reporter: createReporter((report) => conversation.noteReport(report)),
  };

  guardTools(parts, signal);
  const instructions = guardInstructions(parts, signal);
  const gate = startGate(parts, holdAttachments(parts, signal), instructions, signal);
  inspectWire(parts, instructions, handleStops(gate, parts), signal);
  watchDrafts(parts, signal);
  offerToHide(parts, signal);
  learnBoxes(parts, signal);
  noticeVoice(parts, signal);
  if (window === top) rescueUnsent(gate, parts, signal);
  if (arrival) void deliverArrival(arrival, gate, parts);
  // First, so that it sees a new element before anything else of ours has the page laid out.
  guardPictures(parts, signal);
  const replies = watchReplies(parts, signal);
  guardEmbeds(parts, replies, signal);
  guardLinks(parts, replies, signal);
  guardCards(parts, replies, signal);
  guardCopies(parts, signal);
  offerDownloads(parts, signal);

  serve(TO_PAGE, () => undefined, {
    "page.refresh": state.refresh,
    "page.point"() {
      void pointAtBox(parts);
      return null;
    },
    "page.approved"(approvedFor) {
      const near = locator.editors()[0] ?? document.body;
      if (approvedFor === site.hosts[0]) parts.overlay.showNotice(near, t("Your message is approved. Send it again."));
      return null;
    },
    async "page.coverage"() {
      findRoots(document);
      const sending = locator.editors().some((editor) => locator.roleOf(editor) !== "unsure");
      if (!sending) await sleep(window === top ? YIELD_MS : 2 * YIELD_MS);
      const frame = sending ? undefined : largeForeignFrame();
      return {
        origin: address.origin,
        conversation: sent.conversation(),
        sending,
        replies: replies.found(),
        late,
        frame,
      };
    },
  });
}
