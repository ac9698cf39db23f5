import type { Work } from "./work";

export const ORIGINS = ["typed", "pasted", "file", "link", "relayed", "reply"] as const;
export type Origin = (typeof ORIGINS)[number];

export const CATEGORIES = ["pii", "secret", "injection", "safety", "output", "limit", "custom"] as const;
export type Category = (typeof CATEGORIES)[number];

/** Weakest first. */
export const ACTIONS = ["off", "log", "redact", "warn", "block"] as const;
export type Action = (typeof ACTIONS)[number];

/** Rules that share their default actions, and a switch in the popup. */
export const GROUPS = [
  "credentials",
  "financial",
  "ids",
  "contact",
  "personal",
  "public",
  "injection",
  "roleplay",
  "hidden",
  "invisible",
  "safety",
  "unreadable",
  "uploads",
] as const;
export type Group = (typeof GROUPS)[number];

/** Who wrote the text: the person, someone else, or the assistant. */
export type Trust = "own" | "untrusted" | "reply";

/** UTF-16 offsets, end exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface RuleInfo {
  /** Stable across releases: policies and programs name it. */
  id: string;
  category: Category;
  group: Group;
  /** What was found, as a short noun phrase: "Email address". */
  title: string;
  /** Why it matters, in one plain sentence. */
  reason: string;
  /** The word in this rule's placeholders, such as EMAIL. For personal data and credentials. */
  label?: string;
  /** Whose text it is about, if not anyone's. The person is the principal: their own words are a request. */
  appliesTo?: Trust[];
  examples: { match: string[]; ignore: string[] };
}

/** A rule reports ranges and nothing else. Policy turns them into actions. */
export interface Rule extends RuleInfo {
  find(text: string): Iterable<Span & { score?: number }>;
}

export interface Match extends Span {
  rule: RuleInfo;
  score: number;
  /** Whether the model, rather than a pattern, found it. */
  learned: boolean;
  /** What a hidden or encoded range says. */
  revealed?: string;
}

export interface ModelHit extends Span {
  rule: string;
  score: number;
}

export interface Model {
  detect(text: string, work?: Work): Promise<ModelHit[]>;
}

export interface ModelAssets {
  /** Reads one file of the models folder. */
  read(name: string): Promise<Uint8Array>;
  /** Where onnxruntime-web's WASM file is, when it cannot find it alone. */
  wasm?: string;
}

export interface OriginRange extends Span {
  origin: Origin;
}

export interface ScanInput {
  text: string;
  /** The origin of whatever `ranges` does not cover. Defaults to `typed`. */
  origin?: Origin;
  ranges?: OriginRange[];
  /** Ranges that a reader of the text's source would not have seen, such as white text on a white page. */
  unseen?: Span[];
}

export interface Finding extends Span {
  rule: string;
  category: Category;
  score: number;
  action: Exclude<Action, "off">;
  /** What a hidden or encoded range says. */
  revealed?: string;
}

export interface Unchecked extends Span {
  /** `model`: only the rules read this range. `all`: nothing did. */
  what: "model" | "all";
  reason: string;
}

export interface Verdict {
  action: Finding["action"] | "allow";
  findings: Finding[];
  redacted: string;
  unchecked: Unchecked[];
}
