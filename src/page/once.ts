/** Whether this page has no copy of the script yet. Scripts are also injected into tabs that are already open. */
export function isFirst(script: string): boolean {
  const type = `chaperone:${script}-present`;
  // After an update the old copy still answers, and stays in charge until the tab is reloaded.
  if (!dispatchEvent(new Event(type, { cancelable: true }))) return false;
  addEventListener(type, (event) => event.preventDefault());
  return true;
}
