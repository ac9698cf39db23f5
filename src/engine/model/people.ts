import { lastStarting } from "../spans";
import type { ModelHit, Span } from "../types";
import type { Genre } from "./genre";
import { logOdds, mean } from "./odds";
import { isPublicPlace } from "./public-places";
import { passes, type Thresholds } from "./thresholds";

/** A place where a person is named. The score says that it is a person, and nothing of whether they are private. */
export interface Mention extends ModelHit {
  /** In log-odds, what the words around it say of their being private. */
  privacy: number;
  genre: Genre;
}

/** One mention can be no surer than this, so that the others still count. */
const SUREST = 7;
/** The most private mention decides by this share, and the mean of all by the rest: a leak costs more than a question. */
const MOST_PRIVATE_SHARE = 0.6;
/** A private value within this many characters is probably this person's. */
const NEAR = 160;

const pooled = (all: number[]): number =>
  MOST_PRIVATE_SHARE * all.reduce((most, each) => Math.max(most, each)) + (1 - MOST_PRIVATE_SHARE) * mean(all);

function evidenceOf(text: string, mention: Mention, values: Span[], { genre, privacy }: Thresholds): number {
  if (isPublicPlace(text, mention)) return -SUREST;
  const value = values[lastStarting(values, mention.end + NEAR)];
  const isBesideValue = value && value.start <= mention.end + NEAR && value.end >= mention.start - NEAR;
  const own = Math.max(-SUREST, Math.min(SUREST, mention.privacy));
  const ofText = mention.genre.private * genre.private + mention.genre.published * genre.published;
  return own + ofText + (isBesideValue ? privacy.besideValue : 0);
}

/**
 * Each mention as a private or a public name, judged by every mention of that name, by the other people in the text, by
 * the kind of text, and by the private `values` near it, which are in order.
 */
export function nameHits(
  text: string,
  mentions: Mention[],
  values: Span[],
  thresholds: Thresholds,
  leniency = 0,
): ModelHit[] {
  const nameOf = ({ start, end }: Mention): string => text.slice(start, end).toLowerCase();
  const evidence = new Map<string, number[]>();
  for (const mention of mentions) {
    const all = evidence.get(nameOf(mention)) ?? [];
    all.push(evidenceOf(text, mention, values, thresholds));
    evidence.set(nameOf(mention), all);
  }
  const privacy = new Map(Array.from(evidence, ([name, all]) => [name, pooled(all)]));
  const total = [...privacy.values()].reduce((sum, each) => sum + each, 0);
  return mentions.map((mention) => {
    const { start, end, score } = mention;
    const own = privacy.get(nameOf(mention))!;
    const ofOthers = (total - own) / Math.max(1, privacy.size - 1);
    const isPrivate = own + thresholds.privacy.others * ofOthers + leniency >= logOdds(thresholds.privacy.from);
    const asPrivate = { rule: "pii.name", start, end, score };
    return isPrivate && passes(thresholds, asPrivate, leniency) ? asPrivate : { ...asPrivate, rule: "pii.public_name" };
  });
}
