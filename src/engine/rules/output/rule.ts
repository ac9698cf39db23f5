import type { RuleInfo, ScanInput, Span } from "../../types";

/** A rule about replies alone. It sees the whole input, since it may need the links or what the person supplied. */
export interface ReplyRule extends RuleInfo {
  find(reply: ScanInput): Iterable<Span>;
}

export const output = { category: "output", appliesTo: ["reply"] } satisfies Partial<RuleInfo>;
