import type { Conversation } from "../conversation/record";

const MOST_CHARACTERS = 50_000;
const FARTHEST = 12;
/** A message this long is material to work from, and not just a question. */
const SOURCE_FROM = 400;
const NOT_SAID = 'nav, aside, header, script, style, button, [role="navigation"]';

/** The person's messages above a reply, as the page shows them. After a reload, this tab knows of no others. */
export function saidAbove(reply: Element, replySelector: string): string[] {
  const said: string[] = [];
  let length = 0;
  const visit = (last: Element | null): void => {
    for (let element = last; element && length < MOST_CHARACTERS; element = element.previousElementSibling) {
      if (element.matches(`${replySelector}, ${NOT_SAID}`)) continue;
      if (element.querySelector(replySelector)) visit(element.lastElementChild);
      else length += said[said.push(element.textContent.slice(0, MOST_CHARACTERS)) - 1]!.length;
    }
  };
  let level: Element | null = reply;
  for (let depth = 0; level && depth < FARTHEST && !level.matches("main, body"); depth++, level = level.parentElement) {
    visit(level.previousElementSibling);
  }
  return said;
}

/** What the engine needs to know of the person's side. With a file that cannot be compared, there is no source. */
export function supplied(
  conversation: Conversation,
  above: string[],
  wantsSource: boolean,
): { conversation: string; source?: string } {
  const said = [...above, ...conversation.said()];
  const files = conversation.files();
  const all = `${said.join("\n")}${files ?? ""}`;
  const hasSource = files !== undefined && (files !== "" || said.some(({ length }) => length >= SOURCE_FROM));
  return { conversation: all, source: wantsSource && hasSource ? all : undefined };
}
