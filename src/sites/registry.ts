import { aiStudio } from "./ai-studio";
import { arena } from "./arena";
import { chatPatterns } from "./chat-address";
import { chatgpt } from "./chatgpt";
import { claude } from "./claude";
import { copilot } from "./copilot";
import { deepseek } from "./deepseek";
import { doubao } from "./doubao";
import { duck } from "./duck";
import { gemini } from "./gemini";
import { githubCopilot } from "./github-copilot";
import { googleAiMode } from "./google-ai-mode";
import { grok } from "./grok";
import { grokOnX } from "./grok-on-x";
import { huggingchat } from "./huggingchat";
import { kimi } from "./kimi";
import { lumo } from "./lumo";
import { manus } from "./manus";
import { meta } from "./meta";
import { mistral } from "./mistral";
import { notebookLm } from "./notebooklm";
import { openRouter } from "./openrouter";
import { perplexity } from "./perplexity";
import { poe } from "./poe";
import { practice } from "./practice";
import { qwen } from "./qwen";
import type { SiteData } from "./schema";
import { yuanbao } from "./yuanbao";
import { zAi } from "./z-ai";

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
  notebookLm,
  zAi,
  arena,
  doubao,
  yuanbao,
  manus,
  lumo,
  googleAiMode,
  githubCopilot,
  openRouter,
  grokOnX,
  practice,
];

export const MATCH_PATTERNS = SITE_DATA.filter(({ optional }) => !optional).flatMap(chatPatterns);
