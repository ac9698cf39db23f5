// Drawing the browser's own window, starting processes and compiling the page's script anew would take most of the suite's time.

export const LEAN_CHROME = [
  "--kiosk",
  // Tabs then share a process, which keeps the compiled script. The extension still has one of its own.
  "--disable-site-isolation-trials",
  "--renderer-process-limit=1",
  "--force-prefers-reduced-motion",
  "--wm-window-animations-disabled",
  "--disable-features=SpareRendererForSitePerProcess,WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,InitialWebUI,WebUIReloadButton",
];

export const LEAN_FIREFOX = {
  "layout.frame_rate": 20,
  "layout.spellcheckDefault": 0,
  "ui.prefersReducedMotion": 1,
  "ui.caretBlinkTime": 0,
  "dom.ipc.processPrelaunch.enabled": false,
  "dom.ipc.processCount": 1,
  "dom.ipc.keepProcessesAlive.web": 1,
  "dom.script_loader.bytecode_cache.strategy": -1,
  "dom.script_loader.experimental.navigation_cache": true,
  "browser.sessionstore.max_tabs_undo": 0,
  "browser.chrome.site_icons": false,
  "browser.pagethumbnails.capturing_disabled": true,
  "browser.formfill.enable": false,
  "extensions.formautofill.addresses.supported": "off",
  "extensions.formautofill.creditCards.supported": "off",
  "places.history.enabled": false,
  "browser.newtab.preload": false,
  "browser.translations.enable": false,
  "reader.parse-on-load.enabled": false,
  "browser.sessionstore.interval": 600_000,
};
