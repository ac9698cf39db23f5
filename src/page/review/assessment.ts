import { lessExactKind } from "../../engine/less-exact";
import { ownPlaceholders } from "../../engine/placeholders";
import { overlaps } from "../../engine/spans";
import { messageOf } from "../../engine/validate";
import type { FROM_PAGE, RequestOf } from "../../protocol/messages";
import type { Check } from "../../protocol/records";
import { itemsOf, joinedByPlaceholder, kindOf, withOffers, type Item } from "./items";
import type { Sent } from "../conversation/sent";
import { ask, ignoreFailure } from "../connection/service";
import { placeToIssue } from "../conversation/vault";

/** A text's check, as questions for the person. */
export interface Assessment extends Check {
  text: string;
  items: Item[];
  /** Why there is no check at all. */
  failure?: string;
}

const emptyAssessment = (text: string): Assessment => ({
  text,
  findings: [],
  unchecked: [],
  ranges: [],
  items: [],
});

/** Keeps the vault from later giving out a placeholder that the person has already used for something else. */
export function noteOwnPlaceholders(text: string): void {
  const taken = ownPlaceholders(text);
  if (taken.length) ignoreFailure(ask("vault.issue", { values: [], taken }));
}

async function issuePlaceholders(text: string, items: Item[], sent: Sent): Promise<void> {
  const valued = items.filter(({ kind }) => kind === "value");
  if (valued.length === 0) return noteOwnPlaceholders(text);
  const values = valued.map(({ finding, text: value }) => ({ rule: finding.rule, value }));
  const taken = ownPlaceholders(
    text,
    valued.flatMap(({ spans }) => spans),
  );
  const placeholders = await ask("vault.issue", { values, taken, place: placeToIssue(sent) });
  valued.forEach((item, index) => (item.placeholder = placeholders[index]));
}

/** Waits for a check, and puts its values in the vault unless the text is no longer `wanted`. It never rejects. */
export async function assess(
  text: string,
  checking: Promise<Check>,
  wanted: () => boolean,
  sent: Sent,
): Promise<Assessment> {
  try {
    const check = await checking;
    if (!wanted()) return emptyAssessment(text);
    const asked = itemsOf(text, check.findings, check.ranges);
    const opensPanel = asked.some(({ finding }) => finding.action === "warn");
    const items = opensPanel ? withOffers(text, asked, check.findings) : asked;
    await issuePlaceholders(text, items, sent);
    return { ...check, text, items: joinedByPlaceholder(items) };
  } catch (error) {
    return wanted() ? { ...emptyAssessment(text), failure: messageOf(error) } : emptyAssessment(text);
  }
}

/** Reasons for an incomplete check that the person has accepted in this tab. */
const accepted = new Set<string>();

/** Writing in another script is ordinary. The status mark says what it costs, and nothing waits for an answer. */
const isAccepted = ({ unchecked }: Check): boolean =>
  unchecked.every(({ what, reason }) => what === "script" || accepted.has(reason));

export const isQuiet = (check: Check): boolean =>
  !check.approval && check.findings.every(({ action }) => action === "log") && isAccepted(check);

export const needsReview = (assessment: Assessment): boolean =>
  assessment.failure !== undefined ||
  !isAccepted(assessment) ||
  assessment.items.some(({ finding, kind }) => finding.action !== "redact" || kind === "remark");

type Choices = RequestOf<typeof FROM_PAGE, "choices.remember">;

/** Every finding that an item gathers, in each of its forms. A passage is let through on this site alone. */
function falseAlarms({ text, findings, items }: Assessment): Choices {
  return items
    .filter(({ isWrong }) => isWrong)
    .flatMap(({ kind, spans }) =>
      findings
        .filter((finding) => finding.action !== "block" && kindOf(finding) === kind)
        .filter((finding) => spans.some((span) => overlaps(span, finding)))
        .map(({ rule, start, end }) => ({
          rule,
          value: text.slice(start, end),
          choice: "keep",
          here: kind !== "value",
        })),
    );
}

const succeeds = (saving: Promise<unknown>): Promise<boolean> =>
  saving.then(
    () => true,
    () => false,
  );

const remember = async (choices: Choices): Promise<boolean> =>
  choices.length === 0 || succeeds(ask("choices.remember", choices));

/** For a panel that was closed with no answer. */
export const rememberFalseAlarms = (assessment: Assessment): void => void remember(falseAlarms(assessment));

/** Carries the person's answer over to later messages. False if a lasting choice could not be saved. */
export async function rememberAnswer(assessment: Assessment): Promise<boolean> {
  for (const { what, reason } of assessment.unchecked) if (what === "model") accepted.add(reason);
  const lasting = assessment.items.filter(({ always }) => always);
  const choices = lasting.flatMap(({ finding: { rule }, text: value, choice }) =>
    choice === "fence" ? [] : [{ rule, value, choice }],
  );
  const kinds = lasting.flatMap(({ finding, choice, isLessExact }) =>
    choice === "hide" && isLessExact ? [lessExactKind(finding.rule)!] : [],
  );
  const areKindsSaved = kinds.length === 0 || (await succeeds(ask("choices.lessExact", kinds)));
  return (await remember([...choices, ...falseAlarms(assessment)])) && areKindsSaved;
}
