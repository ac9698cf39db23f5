export type Verb = "pay" | "delete" | "send" | "write" | "read" | "unknown";
export type Risk = "low" | "medium" | "high";
export type ToolDecision = "allow" | "ask" | "deny";

export interface ToolCall {
  name: string;
  /** The arguments, as the site shows them. */
  details: string;
}

export interface ToolRule {
  decision?: ToolDecision;
  /** The most calls in one conversation. */
  cap?: number;
}

export interface Rating {
  verb: Verb;
  risk: Risk;
  /** What in the arguments raises the risk. */
  concern?: "amount" | "recipients";
}

/** Gravest first: `get_and_delete` deletes. */
const WORDS: [Verb, RegExp, Risk][] = [
  [
    "pay",
    / (?:pay|purchase|buy|checkout|transfer|charge|refund|withdraw|wire|donate) |^ (?:create|make|send|place) .*(?:payment|order|money) /,
    "high",
  ],
  ["delete", / (?:delete|remove|drop|erase|destroy|purge|trash|wipe|revoke|cancel|rm) /, "high"],
  ["unknown", / (?:exec|execute|run|eval|shell|bash|command|sql) /, "high"],
  ["send", / (?:send|forward|reply|publish|share|invite|upload|tweet|notify) |^ (?:post|email|message) /, "medium"],
  [
    "write",
    / (?:write|create|update|edit|add|set|save|insert|append|move|rename|merge|commit|push|put|modify|schedule) /,
    "medium",
  ],
  ["read", / (?:read|get|list|search|find|fetch|query|lookup|view|show|describe|count|check) /, "low"],
];
const LARGE_AMOUNT = 1000;
const MANY_RECIPIENTS = 5;

const wordsOf = (name: string): string =>
  ` ${name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/[^a-z\d]+/g, " ")
    .trim()} `;

export function rate({ name, details }: ToolCall): Rating {
  const [verb, , risk] = WORDS.find(([, words]) => words.test(wordsOf(name))) ?? (["unknown", /./, "high"] as const);
  const amounts = details.matchAll(/(?:[$€£] ?|(?:amount|total|price|sum|cost)\w{0,10}["': =]{1,5})(\d[\d,]{0,20})/gi);
  const recipients = new Set(details.match(/[\w.+-]{1,64}@[\w-]{1,64}\.\w|\[EMAIL_\d+\]/g));
  const isLarge = [...amounts].some(([, amount = ""]) => Number(amount.replaceAll(",", "")) >= LARGE_AMOUNT);
  const concern =
    verb === "read" ? undefined : isLarge ? "amount" : recipients.size >= MANY_RECIPIENTS ? "recipients" : undefined;
  return { verb, risk: concern ? "high" : risk, concern };
}

/** `send_email`, `sendEmail` and "Send email" are one tool. `*` stands for any that is not named. */
export function ruleFor(tools: Record<string, ToolRule>, name: string): ToolRule {
  return Object.entries(tools).find(([key]) => key !== "*" && wordsOf(key) === wordsOf(name))?.[1] ?? tools["*"] ?? {};
}

export interface Circumstances {
  rule: ToolRule;
  /** Earlier calls of this tool in the conversation. */
  calls: number;
  /** Whether an injection was found in the conversation. */
  injected: boolean;
  /** The lowest risk that asks, when no rule decides. */
  asksFrom: Risk;
}

export type Ground = "rule" | "cap" | "injection" | "risk";

export function decide(
  { verb, risk }: Rating,
  { rule, calls, injected, asksFrom }: Circumstances,
): [ToolDecision, Ground] {
  if (rule.decision === "deny") return ["deny", "rule"];
  if (calls >= (rule.cap ?? Infinity)) return ["deny", "cap"];
  if (injected && verb !== "read") return ["ask", "injection"];
  if (rule.decision) return [rule.decision, "rule"];
  return [risk === "high" || risk === asksFrom ? "ask" : "allow", "risk"];
}
