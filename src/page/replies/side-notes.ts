import { adoptStyles } from "../dom/elements";
import styles from "./covers.css?inline";

const ASIDE = "chaperone-aside";

type Placed = Map<Element, { host: HTMLElement; key: string }>;

/** One element can have both. */
const kinds = { notes: new Map() as Placed, pictures: new Map() as Placed };

/** The site does not know of our elements, and so leaves them behind when it removes its own. */
export function sweepSideNotes(): void {
  for (const placed of Object.values(kinds))
    for (const [anchor, { host }] of placed) if (!anchor.isConnected && placed.delete(anchor)) host.remove();
}

/** Shows something of ours after one of the site's elements, or takes it away. Equal keys look the same. */
export function setSideNote(
  anchor: Element,
  key: string,
  build?: () => Node,
  kind: keyof typeof kinds = "notes",
): void {
  const placed = kinds[kind];
  const known = placed.get(anchor);
  if (known?.key === key && known.host.isConnected) return;
  known?.host.remove();
  placed.delete(anchor);
  if (!build) return;
  const host = document.createElement(ASIDE);
  adoptStyles(host.attachShadow({ mode: "closed" }), styles).append(build());
  // A press here is not one on the link or card around it.
  host.addEventListener("click", (event) => event.preventDefault(), true);
  anchor.after(host);
  placed.set(anchor, { host, key });
}
