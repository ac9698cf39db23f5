import { colourOf } from "../colour";
import type { Package } from "./package";
import { nearest, walkXml, type Element, type Look } from "./xml";

const isOn = (value: string | undefined): boolean => !/^(?:0|false|off)$/.test(value ?? "");

/** Notes a run's, paragraph's, cell's or style's own properties on it. */
function styleWith(styles: Map<string, Look>): (element: Element) => void {
  return (element) => {
    const { name, attributes, parent } = element;
    if (name === "background" && parent) parent.look.paper = colourOf(attributes.color);
    // A paragraph's run properties are those of its end mark, and a change holds the ones that no longer apply.
    if (!parent?.name.endsWith("Pr") && name !== "basedOn") return;
    const holder = name === "basedOn" ? parent : parent?.parent;
    if (!holder || holder !== nearest(holder, /^(?:r|p|tc|style)$/)) return;
    const { look } = holder;
    if (/^(?:[rp]Style|basedOn)$/.test(name)) Object.assign(look, styles.get(attributes.val ?? ""));
    else if (name === "vanish") look.hidden = isOn(attributes.val);
    else if (name === "sz") look.size = Number(attributes.val) / 2;
    else if (name === "color") look.ink = colourOf(attributes.val);
    else if (name === "shd" && colourOf(attributes.fill) !== undefined) look.paper = colourOf(attributes.fill);
    else if (name === "highlight" && !/^(?:none|white)$/.test(attributes.val ?? "")) look.paper = null;
  };
}

export function readWordDocument(parts: Package): void {
  const styles = new Map<string, Look>();
  const style = styleWith(styles);
  walkXml(parts.source("word/styles.xml"), {
    open: style,
    close: ({ name, attributes, look }) => name === "style" && styles.set(attributes.styleId ?? "", look),
  });
  const kinds = { body: "document", notes: "(?:foot|end)notes", margins: "(?:header|footer)", comments: "comments" };
  for (const [kind, stem] of Object.entries(kinds) as [keyof typeof kinds, string][]) {
    for (const name of parts.unread(new RegExp(`^word/${stem}\\d*\\.xml$`))) parts.read(name, { style }, kind);
  }
}
