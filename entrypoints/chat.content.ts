import { defineContentScript } from "wxt/utils/define-content-script";
import { guardPage } from "../src/page";
import { MATCH_PATTERNS } from "../src/sites/registry";

export default defineContentScript({
  matches: MATCH_PATTERNS,
  runAt: "document_start",
  allFrames: true,
  matchAboutBlank: true,
  // Not WXT's own signal, which a page can abort with an event, and which ends when the extension is updated. The
  // gate must then go on holding, to say that it can no longer check.
  main: () => guardPage(new AbortController().signal),
});
