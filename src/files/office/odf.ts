import { colourOf } from "../colour";
import { Unreadable } from "../gaps";
import type { Package } from "./package";
import type { Dialect } from "./part";
import { nearest, walkXml, type Element, type Look } from "./xml";

/** OpenDocument text, spreadsheets and presentations. */
export function readOdf(parts: Package): void {
  if (parts.source("META-INF/manifest.xml").includes("encryption-data")) throw new Unreadable("password");
  const styles = new Map<string, Look>();

  function style({ name, attributes, parent, look }: Element): void {
    const { color, display, "font-size": size = "", "background-color": background } = attributes;
    if (name === "style")
      styles.set(attributes.name ?? "", Object.assign(look, styles.get(attributes["parent-style-name"] ?? "")));
    else if (name.endsWith("-properties") && parent?.name === "style") {
      if (display === "none" || display === "false") parent.look.hidden = true;
      if (size.endsWith("pt")) parent.look.size = parseFloat(size);
      if (color) parent.look.ink = colourOf(color);
      if (colourOf(background) !== undefined) parent.look.paper = colourOf(background);
    } else {
      Object.assign(look, styles.get(attributes["style-name"] ?? ""));
      if (/^(?:tracked-changes|hidden-text)$/.test(name) || display === "none") look.hidden = true;
    }
  }

  const dialect: Dialect = {
    style,
    isRun: (element) => /^[ph]$/.test(nearest(element, /^(?:p|h|annotation|note|frame)$/)?.name ?? ""),
  };
  walkXml(parts.source("styles.xml"), { open: style });
  parts.read("content.xml", dialect, "body");
  parts.read("styles.xml", dialect, "margins");
}
