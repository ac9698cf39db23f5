import { queryAll } from "../dom/roots";

const LARGE_SHARE = 0.2;

/** The origin of a frame from another host that is large enough to be the chat. No guard of this page reaches into it. */
export function largeForeignFrame(): string | undefined {
  const isLarge = ({ offsetWidth, offsetHeight }: HTMLElement): boolean =>
    offsetWidth * offsetHeight > LARGE_SHARE * innerWidth * innerHeight;
  const addresses = queryAll<HTMLIFrameElement>("iframe")
    .filter(isLarge)
    .flatMap(({ src }) => URL.parse(src) ?? []);
  return addresses.find(({ protocol, hostname }) => /^https?:$/.test(protocol) && hostname !== location.hostname)
    ?.origin;
}
