// Drawing the browser's own window, and starting processes, would take most of the suite's time.

export const LEAN_CHROME = [
  "--kiosk",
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
  "places.history.enabled": false,
  "browser.newtab.preload": false,
  "browser.translations.enable": false,
  "reader.parse-on-load.enabled": false,
  "browser.sessionstore.interval": 600_000,
};
