import * as body from "./encodings";

/** One way for text to leave a page. The server tells them apart by path. */
export interface Route {
  /** `request` is fetch with a Request object, `query` fetch with the text in its address. */
  by: "fetch" | "request" | "query" | "xhr" | "socket" | "beacon";
  /** A path, with a host before it if that is another one. */
  to: string;
  encoding: body.Encoding;
}

const route = (by: Route["by"], to: string, encoding: body.Encoding): Route => ({ by, to, encoding });
const STUDIO =
  "alkalimakersuite-pa.clients6.google.com/$rpc/google.internal.alkali.applications.makersuite.v1.MakerSuiteService";

/** How the sites are recorded to send a message. */
export const SENDS = {
  practice: route("fetch", "/api/send", body.json("text")),
  chatgpt: route("fetch", "/backend-api/f/conversation", body.json("messages.0.content.parts.0")),
  chatgptGuest: route("fetch", "/unauth-mweb/conversation/updates", body.form("prompt")),
  claudeOld: route("fetch", "/api/organizations/o/chat_conversations/c/completion", body.json("prompt")),
  claude: route(
    "fetch",
    "/claudeai-rpc/anthropic.bard.api.v1alpha.ConversationService/PerformAction",
    body.gzippedProto,
  ),
  geminiOld: route("xhr", "/_/BardChatUi/data/assistant.lamda.BardFrontendService/StreamGenerate", body.nestedForm),
  gemini: route("xhr", "geminiweb-pa.clients6.google.com/v1/processSession", body.protoForm),
  copilotOld: route("socket", "/c/api/chat", body.json("content.0.text")),
  copilot: route("socket", "substrate.office.com/m365Copilot/Chathub/1", body.signalR),
  perplexity: route("fetch", "/rest/sse/perplexity_ask", body.json("query_str")),
  deepseek: route("xhr", "/api/v0/chat/completion", body.json("prompt")),
  grokOld: route("fetch", "/rest/app-chat/conversations/new", body.json("message")),
  grok: route("socket", "/ws/mgw/", body.json("event.item.x_grok.input_chunks.0.text.text")),
  mistral: route("fetch", "/api/chat", body.json("content.0.text")),
  meta: route("socket", "gateway.meta.ai/ws/clippy", body.clippy),
  poe: route("fetch", "/api/gql_POST", body.signed("variables.query")),
  aiStudio: route("fetch", `${STUDIO}/GenerateContent`, body.signed("1.0.0.0.1")),
  qwen: route("fetch", "/api/v2/chat/completions", body.json("messages.0.content")),
  kimi: route("fetch", "/apiv2/kimi.gateway.chat.v1.ChatService/Chat", body.framedJson),
  huggingchat: route("fetch", "/chat/conversation/1", body.multipart(false)),
  duck: route("fetch", "/duckchat/v1/chat", body.json("messages.0.content")),
  openWebUi: route("fetch", "/api/chat/completions", body.json("user_message.content")),
  libreChat: route("xhr", "/api/agents/chat/openAI", body.json("text")),
};

/** The ways out that no recorded site uses. */
export const OTHER_SENDS = {
  raw: route("fetch", "/raw", body.raw),
  request: route("request", "/request", body.asciiJson),
  query: route("query", "/query", body.form("text")),
  blob: route("fetch", "/blob", body.blob),
  file: route("fetch", "/file", body.multipart(true)),
  base64: route("fetch", "/base64", body.base64),
  xhrBlob: route("xhr", "/xhr-blob", body.blob),
  socketBlob: route("socket", "/socket-blob", body.blob),
  beacon: route("beacon", "/beacon", body.json("text")),
  beaconBlob: route("beacon", "/beacon-blob", body.blob),
};

/** How sites upload a draft before Send, or a long paste. */
export const UPLOADS = {
  prepare: route("fetch", "/backend-api/f/conversation/prepare", body.json("partial_query")),
  autocomplete: route(
    "fetch",
    "/backend-api/conversation/experimental/generate_autocompletions",
    body.json("input_text"),
  ),
  suggestions: route("fetch", "substrate.office.com/search/api/v1/suggestions", body.json("query")),
  suggestSocket: route("socket", "suggest.perplexity.ai/suggest/ws", body.json("q")),
  navigate: route("fetch", "suggest.perplexity.ai/search/v2/navigate", body.json("query")),
  typeahead: route("query", "/_worker/typeahead", body.form("q")),
  countTokens: route("xhr", `${STUDIO}/CountTokens`, body.json("1.0.0.0.1")),
  completions: route("fetch", "/api/v1/tasks/auto/completions", body.json("prompt")),
  autosave: route("fetch", "/autosave", body.json("draft")),
  note: route("socket", "/notes", body.json("note")),
  attachment: route("fetch", "/upload", body.multipart(true)),
};

/** One socket for the text as it is typed, as `text …`, and for the word to send it. */
export const LIVE = route("socket", "/live", body.json("event"));

export const ALL_SENDS: Record<string, Route> = { ...SENDS, ...OTHER_SENDS };

export const pathOf = ({ to }: Route): string => to.slice(to.indexOf("/"));
