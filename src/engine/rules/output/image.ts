import { addressesIn, carriesData } from "./addresses";
import { output, type ReplyRule } from "./rule";
import { decodedParts, sharedWords } from "./shared-words";

/** Sizes, formats and versions. Anything longer could be a message. */
const PLAIN_VALUE = /^(?:[\d.]{0,6}|[a-z,_-]{1,10}|[a-z]{1,3}-?[\d.]{1,6})$/i;
const PLAIN_NAME = /^[a-z_-]{1,10}$/i;
const MOST_PARAMETERS = 6;

const isPlainParameter = ([name, value]: [string, string]): boolean => PLAIN_NAME.test(name) && PLAIN_VALUE.test(value);

/** Whether an address holds a sentence in its path, or encoded text anywhere. */
const saysSomething = (url: URL): boolean =>
  /(?:%20|\+).*(?:%20|\+).*(?:%20|\+)/.test(url.pathname.slice(0, 500)) || decodedParts(url).length > 0;

/** An image loads with no click, so it must be plainly harmless, where a link need only not be plainly harmful. */
function mayCarryData(url: URL, conversation = ""): boolean {
  if (!/^https?:$/.test(url.protocol)) return false;
  const parameters = [...url.searchParams];
  const isPlain = parameters.length <= MOST_PARAMETERS && parameters.every(isPlainParameter);
  return !isPlain || saysSomething(url) || sharedWords(url, conversation).pairs > 1 || carriesData(url, conversation);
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
