import { findSite } from "../sites";
import { createDrafts } from "./composer/draft";
import { startGate } from "./composer/gate";
import { createLocator } from "./composer/locate";
import { watchDrafts } from "./composer/watch";
import { createOverlay } from "./overlay/overlay";
import { watchReplies } from "./replies/watch";
import { createReporter } from "./reporter";
import { trackState } from "./state";

/** Adds every listener at once, before the site's first script can add its own. */
export function guardPage(signal: AbortSignal): void {
  const site = findSite(location.hostname);
  if (!site) return;
  const state = trackState(signal);
  const reporter = createReporter();
  const parts = {
    state,
    reporter,
    locator: createLocator(site),
    drafts: createDrafts(state),
    overlay: createOverlay(signal),
  };
  startGate(parts, signal);
  watchDrafts(parts, signal);
  watchReplies(site, state, reporter, signal);
}
