import { aiStudio } from "./ai-studio";
import { chatgpt } from "./chatgpt";
import { claude } from "./claude";
import { copilot } from "./copilot";
import { deepseek } from "./deepseek";
import { duck } from "./duck";
import { gemini } from "./gemini";
import { grok } from "./grok";
import { huggingchat } from "./huggingchat";
import { kimi } from "./kimi";
import { meta } from "./meta";
import { mistral } from "./mistral";
import { perplexity } from "./perplexity";
import { poe } from "./poe";
import { practice } from "./practice";
import { qwen } from "./qwen";
import type { SiteData } from "./schema";

export const SITE_DATA: SiteData[] = [
  chatgpt,
  claude,
  gemini,
  copilot,
  perplexity,
  deepseek,
  grok,
  mistral,
  meta,
  poe,
  aiStudio,
  qwen,
  kimi,
  huggingchat,
  duck,
  practice,
];

export const MATCH_PATTERNS = SITE_DATA.flatMap(({ scheme = "https", hosts, paths }) =>
  hosts.map((host) => `${scheme}://${host}${paths?.[host] ?? "/"}*`),
);
