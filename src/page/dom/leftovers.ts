/** The attribute with which page.css hides one of the site's elements. */
export const COLLAPSED = "data-chaperone-collapsed";
/** The one with which it hides a stopped picture, and leaves it its place. */
export const STOPPED = "data-chaperone-stopped";

/**
 * Takes away what a gate that is gone had drawn. Firefox ends the gate without warning when the extension is updated or
 * switched off, and its status mark would go on promising a check.
 */
export function sweepLeftovers(): void {
  for (const ours of document.querySelectorAll("chaperone-overlay, chaperone-aside, chaperone-collapsed"))
    ours.remove();
  for (const name of [COLLAPSED, STOPPED])
    for (const hidden of document.querySelectorAll(`[${name}]`)) hidden.removeAttribute(name);
  for (const action of ["redact", "warn", "block"]) CSS.highlights.delete(`chaperone-${action}`);
}
