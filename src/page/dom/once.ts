type Script = "gate" | "wire";

/** Whether a copy of the script is at work in this page. */
export const isPresent = (script: Script): boolean =>
  !dispatchEvent(new Event(`chaperone:${script}-present`, { cancelable: true }));

/** Whether this page has no copy of the script yet. Scripts are also injected into tabs that are already open. */
export function isFirst(script: Script): boolean {
  // After an update in Chrome the old copy still answers, and stays in charge until the tab is reloaded.
  if (isPresent(script)) return false;
  addEventListener(`chaperone:${script}-present`, (event) => event.preventDefault());
  return true;
}
