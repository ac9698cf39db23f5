import type { Item } from "../items";

const NAMED = 3;

/** "Email address, Card number and 2 more" */
export function listOf(titles: readonly string[]): string {
  const distinct = [...new Set(titles)];
  const rest = distinct.length - NAMED;
  return distinct.slice(0, NAMED).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

export function hiddenNotice(items: readonly Item[]): string {
  const hidden = items.filter(({ choice }) => choice === "hide");
  const verb = hidden.every(({ kind }) => kind === "value") ? "Hidden" : "Taken out";
  return `${verb} before sending: ${listOf(hidden.map(({ finding }) => finding.title))}`;
}

export const clip = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…` : text;
