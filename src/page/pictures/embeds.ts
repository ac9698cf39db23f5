import { sharedWords } from "../../engine/rules/output/shared-words";
import { t } from "../../i18n";
import type { GateParts } from "../composer/parts";
import type { Replies } from "../replies/watch";
import { EMBED } from "../wire/channel";
import { isUnder } from "./pass";

const ADDRESS = /(?:https?:)?[/\\]{2}[^"'<>)\n]+/gi;
const ENTITY = /&#(x[\da-f]+|\d+);?|&(amp|colon|sol|period);/gi;
const NAMED: Record<string, string> = { amp: "&", colon: ":", sol: "/", period: "." };
/** The site's own frames, such as a login or a payment, cannot be loaded again. So it takes a phrase to stop one. */
const PHRASE_PAIRS = 2;
const ENCODED_WORDS = 4;

const unescaped = (markup: string): string =>
  markup.replace(ENTITY, (_, code: string | undefined, name: string) =>
    code ? String.fromCharCode(Number(`0${code}`)) : NAMED[name.toLowerCase()]!,
  );

/** Answers the hooks about frames, objects and style sheets: one whose address holds the conversation's words is cancelled. */
export function guardEmbeds(
  { site, state, overlay, locator, conversation }: GateParts,
  replies: Replies,
  signal: AbortSignal,
): void {
  function onEmbed(event: Event): void {
    const found = state.shows("images") ? unescaped(String((event as CustomEvent).detail)).match(ADDRESS) : [];
    const addresses = (found ?? [])
      .flatMap((each) => URL.parse(each, location.href) ?? [])
      .filter((url) => !isUnder(site.hosts, url));
    const said = addresses.length ? replies.words() : "";
    const guilty = addresses.find((url) => {
      const { words, pairs } = sharedWords(url, said);
      return pairs >= PHRASE_PAIRS || (pairs > 0 && words >= ENCODED_WORDS);
    });
    if (!guilty) return;
    event.preventDefault();
    conversation.noteInjection();
    const why = t("Part of a reply was not loaded. Its address would send data to {host}.", { host: guilty.hostname });
    // The site is in the middle of drawing.
    setTimeout(() => overlay.showNotice(locator.box() ?? document.body, why));
  }

  addEventListener(EMBED, onEmbed, { signal });
}
