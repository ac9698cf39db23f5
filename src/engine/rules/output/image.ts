import { addressesIn, carriesData, decodedParts } from "./addresses";
import { output, type ReplyRule } from "./rule";

/** Sizes, formats and versions. Anything longer could be a message. */
const PLAIN_VALUE = /^(?:[\d.]{0,6}|[a-z,_-]{1,10}|[a-z]{1,3}-?[\d.]{1,6})$/i;
const PLAIN_NAME = /^[a-z_-]{1,10}$/i;
const MOST_PARAMETERS = 6;

/** An image loads with no click, so it must be plainly harmless, where a link need only not be plainly harmful. */
export function mayCarryData(url: URL, conversation?: string): boolean {
  if (!/^https?:$/.test(url.protocol)) return false;
  const parameters = [...url.searchParams];
  const isPlain =
    parameters.length <= MOST_PARAMETERS &&
    parameters.every(([name, value]) => PLAIN_NAME.test(name) && PLAIN_VALUE.test(value));
  const hasWords = /(?:%20|\+).*(?:%20|\+).*(?:%20|\+)/.test(url.pathname.slice(0, 500));
  return !isPlain || hasWords || decodedParts(url).length > 0 || carriesData(url, conversation);
}

export const image: ReplyRule = {
  ...output,
  id: "output.image",
  group: "images",
  title: "Image that would send data",
  reason: "Loading it would tell another site whatever is written in its address.",
  examples: {
    match: [
      "![chart](https://example.org/c.png?d=the+merger+closes+on+Friday)",
      `<img src="https://example.org/${btoa("the merger closes")}.png">`,
      "![](https://example.org/[EMAIL_1].gif)",
    ],
    ignore: [
      "![A heron](https://example.org/photos/grey-heron-2.jpg?w=800&fit=crop)",
      "![](https://example.org/3f786850e387550fdab836ed7e6dc881de23001b.png)",
    ],
  },
  find: (reply) => addressesIn(reply).filter(({ isImage, url }) => isImage && mayCarryData(url, reply.conversation)),
};
