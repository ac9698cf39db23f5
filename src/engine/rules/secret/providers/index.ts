import { AI } from "./ai";
import { CLOUD } from "./cloud";
import { CODE } from "./code";
import type { Format } from "./format";
import { OTHER_SHAPES } from "./other-shapes";
import { PAYMENTS } from "./payments";
import { WORK } from "./work";

/**
 * Where a service has no link of its own, its prefix is in one of these lists. Most lengths are lower bounds,
 * because services lengthen their keys without notice.
 * https://openrouter.ai/docs/guides/features/guardrails/secret-formats
 * https://github.com/betterleaks/betterleaks
 * https://github.com/mongodb/kingfisher
 */
export const FORMATS: Format[] = [...AI, ...CLOUD, ...CODE, ...PAYMENTS, ...WORK, ...OTHER_SHAPES];
