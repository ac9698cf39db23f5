import type { DescribedFinding } from "../../protocol/records";

export const isLinkFinding = ({ rule }: DescribedFinding): boolean => rule.startsWith("output.link_");

/** The site's own addresses, and those that only open a mail or phone program, are of no concern. */
export const leadsOut = (link: HTMLAnchorElement): boolean =>
  /^(?:https?|javascript|vbscript|data):/.test(link.protocol) && link.origin !== origin;
