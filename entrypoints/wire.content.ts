import { defineContentScript } from "wxt/utils/define-content-script";
import { installHooks } from "../src/page/wire/hooks";
import { MATCH_PATTERNS } from "../src/sites/registry";

export default defineContentScript({
  matches: MATCH_PATTERNS,
  runAt: "document_start",
  allFrames: true,
  matchAboutBlank: true,
  world: "MAIN",
  main: installHooks,
});
