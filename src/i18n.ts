interface Messages {
  getMessage(key: string): string;
}

/** The name of a text in `_locales`. It follows from the English, so a reworded text is never shown an old translation. */
export function messageKey(english: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < english.length; at++) hash = Math.imul(hash ^ english.charCodeAt(at), 0x01000193);
  const words = english.toLowerCase().match(/[a-z]+/g) ?? [];
  return [...words.slice(0, 4), (hash >>> 0).toString(36)].join("_");
}

function translated(english: string): string | undefined {
  try {
    return (globalThis as { chrome?: { i18n?: Messages } }).chrome?.i18n?.getMessage(messageKey(english));
  } catch {
    // The extension was updated or switched off under this tab.
    return undefined;
  }
}

/** A text in the browser's language, with each `{name}` filled in. Pass a literal: the build collects them. */
export function t(english: string, values: Record<string, string | number> = {}): string {
  return (translated(english) || english).replace(
    /\{(\w+)\}/g,
    (slot, name: string) => values[name]?.toLocaleString() ?? slot,
  );
}
