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
  "places",
  "facts",
  "work",
  "markings",
  "custom",
  "topics",
  "injection",
  "roleplay",
  "hidden",
  "invisible",
  "safety",
  "unreadable",
  "uploads",
  "limits",
  "leaks",
  "images",
  "links",
  "commands",
  "tools",
  "sources",
  "schema",
  "copying",
  "sandbox",
] as const;
export type Group = (typeof GROUPS)[number];

/** The groups that are about replies alone, and those that are never about them. */
export const REPLY_GROUPS: readonly Group[] = GROUPS.slice(GROUPS.indexOf("leaks"));
export const SENDING_GROUPS: readonly Group[] = ["unreadable", "uploads", "limits"];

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
  /** `supplied` is what the person had sent before them, for the rules that need it. */
  examples: { match: string[]; ignore: string[]; supplied?: string };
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
  /** What the model said, and the text that it read. Only `resolve` needs it. */
  guess?: Guess;
  /** Why a name counts as private or as public. */
  why?: string;
  /** What a hidden or encoded range says. */
  revealed?: string;
  /** It comes from one of an organisation's lists. */
  locked?: boolean;
  /** The action that a list or an earlier choice gives it, in place of its rule's. */
  chosen?: Action;
  /** Where the value was found that this is another place of. */
  repeats?: Span;
}

/** A value that was hidden in an earlier message. */
export interface Known {
  rule: string;
  value: string;
}

/** A bare field of JSON, YAML or SQL, and the mark that goes on each side of it. */
export interface Quote extends Span {
  mark: string;
}

/** How far a text is of each kind, from 0 to 1. */
export interface Genre {
  /** News, an encyclopaedia, a paper or fiction. */
  published: number;
  /** A prompt, or rules written for an assistant. */
  instructions: number;
}

export interface Scored extends Span {
  rule: string;
  score: number;
  /** For a name: the log-odds, by the words around it, that the person is a private one. */
  privacy?: number;
}

export interface ModelHit extends Scored {
  /** By how many log-odds the score is over its threshold. */
  margin: number;
  genre: Genre;
}

/** A hit with the passage that its offsets are in. */
export interface Guess extends ModelHit {
  text: string;
}

/** A text that the model reads apart from all others: prose, or one cell of a table. */
export interface Passage {
  text: string;
  /** Ranges, in order and apart, whose values need not be found. They are no reason to run the encoder. */
  covered: Span[];
}

export interface ModelOptions extends Work {
  /** If positive, it lowers every threshold by that many log-odds. */
  leniency?: number;
  /** Whether the policy does more than log a rule. In a long text, what is only logged is no reason to run the encoder. */
  actsOn?: (rule: string) => boolean;
}

/** `shared`: it is on the list, but many private people are called that too. */
export type Listing = "known" | "shared" | undefined;

export interface Model {
  /** The hits in each passage. */
  read(passages: readonly Passage[], options?: ModelOptions): Promise<ModelHit[][]>;
  /** Looks a name up in the list of known people, characters, brands and typefaces. */
  listingOf: (name: string) => Listing;
}

export interface ModelAssets {
  /** Reads one file of the models folder. */
  read(name: string): Promise<Uint8Array>;
}

/** What became of something that a rule or the model found, and why. */
export interface Decision extends Span {
  rule: string;
  outcome: "dropped" | "merged" | "trimmed" | "added" | "public" | "private";
  reason: string;
}

export interface OriginRange extends Span {
  origin: Origin;
}

/** A rendered link: the range of its text, and where it leads. */
export interface Link extends Span {
  href: string;
}

export interface ScanInput {
  text: string;
  /** The origin of whatever `ranges` does not cover. Defaults to `typed`. */
  origin?: Origin;
  ranges?: OriginRange[];
  /** Ranges that a reader of the text's source would not have seen, such as white text on a white page. */
  unseen?: Span[];
  /** Ranges that were made out from a picture. In them, a value counts even with a misread character. */
  pictured?: Span[];
  /** For a reply: its links, if the text is rendered. Otherwise they are read from its Markdown. */
  links?: Link[];
  /** For a reply: what the person has sent. Their own values are no leak, and a link must not carry their words off. */
  conversation?: string;
  /** For a reply: the material that its quotations and figures should come from. */
  source?: string;
}

export interface Finding extends Span {
  rule: string;
  category: Category;
  score: number;
  action: Exclude<Action, "off">;
  /** What a hidden or encoded range says. */
  revealed?: string;
  /** Its action is an organisation's, and the person cannot lift it. */
  locked?: boolean;
  /** For a name: why it counts as private or as public. */
  why?: string;
  /** The policy wants a hint beside its placeholder, such as an age. */
  isLessExact?: boolean;
  /** The quotes that the text needs to stay valid once this is a placeholder. */
  quote?: Quote;
}

export interface Unchecked extends Span {
  /** `model`: only the rules read this range. `script`: the same, for its words in other scripts. `all`: nothing did. */
  what: "model" | "script" | "all";
  reason: string;
}

export interface Verdict {
  action: Finding["action"] | "allow";
  findings: Finding[];
  redacted: string;
  unchecked: Unchecked[];
}
