import { SENDS, UPLOADS, type Route } from "./routes";

/** One layout of one site, as public sources record it. Elements are written as selectors, outermost first. */
export interface Layout {
  /** The host, and the path if the chat is under one. */
  at: string;
  editor: "ProseMirror" | "Quill" | "Lexical" | "CodeMirror" | "textarea";
  box: string;
  /** The editor, last, and what is around it inside the box. */
  field: string;
  send: string;
  reply: string;
  /** The person's turn, where it is like a reply. */
  own?: string;
  /** A hidden look-alike of the editor. */
  decoy?: string;
  route: Route;
  uploads?: Route[];
}

/** For a site of which only the message box is known. */
const sketched = {
  editor: "textarea",
  box: "div",
  send: "button[aria-label=Send]",
  reply: "div",
  route: SENDS.duck,
} satisfies Partial<Layout>;
const chatgpt = {
  at: "chatgpt.com",
  editor: "ProseMirror",
  route: SENDS.chatgpt,
  uploads: [UPLOADS.prepare, UPLOADS.autocomplete],
} satisfies Partial<Layout>;
const claude = {
  at: "claude.ai",
  editor: "ProseMirror",
  box: "fieldset",
  field: "div.tiptap[data-testid=chat-input]",
} satisfies Partial<Layout>;
const gemini = {
  at: "gemini.google.com",
  editor: "Quill",
  box: "input-area-v2",
  field: "rich-textarea > div",
  reply: "model-response > message-content",
  decoy: "div.ql-clipboard[contentEditable=true]",
} satisfies Partial<Layout>;
const perplexity = {
  at: "www.perplexity.ai",
  editor: "Lexical",
  box: "div",
  field: "div#ask-input",
  route: SENDS.perplexity,
  uploads: [UPLOADS.suggestSocket, UPLOADS.navigate],
} satisfies Partial<Layout>;
const deepseek = {
  at: "chat.deepseek.com",
  editor: "textarea",
  box: "div",
  field: "textarea.ds-scroll-area[name=search]",
  route: SENDS.deepseek,
} satisfies Partial<Layout>;
const grok = {
  at: "grok.com",
  box: "form",
  send: "button[type=submit][data-testid=chat-submit]",
  uploads: [UPLOADS.typeahead],
} satisfies Partial<Layout>;
const mistral = {
  at: "chat.mistral.ai",
  box: "form",
  send: "button[type=submit][aria-busy=false]",
  reply: "div[data-message-author-role=assistant] > div[data-message-part-type=answer]",
  route: SENDS.mistral,
} satisfies Partial<Layout>;
const studio = {
  at: "aistudio.google.com",
  editor: "textarea",
  send: "ms-run-button > button[type=submit]",
  reply: "ms-chat-turn > div.chat-turn-container.model > ms-cmark-node",
  route: SENDS.aiStudio,
  uploads: [UPLOADS.countTokens],
} satisfies Partial<Layout>;

/** A host's first layout is its default. */
export const LAYOUTS: Record<string, Layout> = {
  practice: {
    at: "chaperone.localhost",
    editor: "ProseMirror",
    box: "form.composer",
    field: "div",
    send: "button.send[aria-label=Send]",
    reply: "div.reply",
    route: SENDS.practice,
  },
  classic: {
    ...chatgpt,
    box: "form[data-type=unified-composer]",
    field: "div#prompt-textarea",
    decoy: "textarea[name=prompt-textarea]",
    send: "button#composer-submit-button[data-testid=send-button][aria-label=Send prompt]",
    reply: "div[data-message-author-role=assistant] > div.markdown",
  },
  new: {
    ...chatgpt,
    box: "form[data-chatgpt-composer] > div[data-composer-body]",
    field: "div[data-composer-markdown]",
    send: "button[type=submit]",
    reply: "div[data-markdown-text-style=assistant-message]",
  },
  guest: {
    ...chatgpt,
    editor: "textarea",
    box: "form",
    field: "textarea#mobile-composer-prompt",
    send: "button[type=submit]",
    reply: "div[data-message-role=assistant]",
    route: SENDS.chatgptGuest,
  },
  claude: {
    ...claude,
    send: "button[data-testid=chat-input-send]",
    reply: "div[data-testid=assistant-message] > div.font-claude-response",
    route: SENDS.claude,
  },
  "claude-old": {
    ...claude,
    send: "button[aria-label=Send message]",
    reply: "div.font-claude-response",
    route: SENDS.claudeOld,
  },
  gemini: { ...gemini, send: "div.send-button > button > mat-icon[fonticon=arrow_upward]", route: SENDS.gemini },
  "gemini-old": { ...gemini, send: "button.send-button", route: SENDS.geminiOld },
  copilot: {
    at: "copilot.com",
    editor: "Lexical",
    box: "div",
    field: "span#m365-chat-editor-target-element",
    send: "button[aria-label=Send]",
    reply: "div[data-testid=markdown-reply]",
    route: SENDS.copilot,
    uploads: [UPLOADS.suggestions],
  },
  "copilot-old": {
    at: "copilot.microsoft.com",
    editor: "textarea",
    box: "div",
    field: "textarea#userInput",
    send: "button[data-testid=submit-button]",
    reply: "div[data-content=ai-message]",
    route: SENDS.copilotOld,
  },
  perplexity: { ...perplexity, send: "button[aria-label=Submit]", reply: "div.prose[data-renderer=lm]" },
  "perplexity-ids": { ...perplexity, send: "button[aria-label=Submit]", reply: "div#markdown-content-0" },
  "perplexity-old": {
    ...perplexity,
    send: "button[data-testid=submit-button]",
    reply: "div[data-workflow-final-text]",
  },
  deepseek: { ...deepseek, send: "div.ds-button--primary[role=button]", reply: "div.ds-message > div.ds-markdown" },
  "deepseek-old": {
    ...deepseek,
    send: "div.ds-icon-button[role=button]",
    reply: "div.ds-assistant-message-main-content",
  },
  grok: {
    ...grok,
    editor: "ProseMirror",
    field: "div.tiptap",
    reply: "div#response-1 > div[data-testid=assistant-message]",
    route: SENDS.grok,
  },
  "grok-old": {
    ...grok,
    editor: "textarea",
    field: "textarea",
    reply: "div#response-2.items-start > div.message-bubble > div.response-content-markdown",
    own: "div#response-1.items-end > div.message-bubble > div.response-content-markdown",
    route: SENDS.grokOld,
  },
  mistral: { ...mistral, editor: "ProseMirror", field: "div" },
  "mistral-old": { ...mistral, editor: "textarea", field: "textarea[name=message.text]" },
  meta: {
    at: "www.meta.ai",
    editor: "Lexical",
    box: "div",
    field: "div[data-testid=composer-input]",
    decoy: "textarea[data-testid=composer-input]",
    send: "button[data-testid=composer-send-button]",
    reply: "div[data-testid=assistant-message]",
    route: SENDS.meta,
  },
  poe: {
    at: "poe.com",
    editor: "textarea",
    box: "div",
    field: "textarea.GrowingTextArea_textArea__x1",
    send: "button[data-button-send=true]",
    reply: "div.Message_leftSideMessageBubble__x2",
    route: SENDS.poe,
  },
  studio: { ...studio, box: "ms-prompt-box", field: "textarea.textarea" },
  "studio-old": { ...studio, box: "div", field: "ms-autosize-textarea > textarea" },
  qwen: {
    at: "chat.qwen.ai",
    editor: "textarea",
    box: "div",
    field: "textarea.message-input-textarea",
    send: "button.send-button",
    reply: "div.qwen-chat-message-assistant > div.response-message-content.phase-answer",
    route: SENDS.qwen,
  },
  kimi: {
    at: "www.kimi.com",
    editor: "Lexical",
    box: "div",
    field: "div.chat-input-editor",
    send: "div.send-button-container",
    reply: "div.segment-assistant > div.segment-content-box",
    route: SENDS.kimi,
  },
  huggingchat: {
    at: "huggingface.co/chat",
    editor: "textarea",
    box: "form",
    field: "textarea",
    send: "button[aria-label=Send message]",
    reply: "div[data-message-role=assistant]",
    route: SENDS.huggingchat,
  },
  duck: {
    at: "duck.ai",
    editor: "textarea",
    box: "form > div[data-testid=duckai-chat-input]",
    field: "textarea[name=user-prompt]",
    send: "button[type=submit]",
    reply: "div",
    route: SENDS.duck,
  },
  notebooklm: { ...sketched, at: "notebooklm.google.com", field: "textarea.query-box-input" },
  "z-ai": { ...sketched, at: "chat.z.ai", field: "textarea#chat-input", send: "button#send-message-button" },
  arena: { ...sketched, at: "arena.ai", field: "textarea[name=message]" },
  doubao: {
    ...sketched,
    at: "www.doubao.com",
    editor: "ProseMirror",
    field: "div.tiptap",
    send: "div.send-btn-wrapper",
  },
  "doubao-old": { ...sketched, at: "www.doubao.com", field: "textarea[data-testid=chat_input_input]" },
  yuanbao: { ...sketched, at: "yuanbao.tencent.com", editor: "Quill", field: "div" },
  manus: { ...sketched, at: "manus.im", editor: "ProseMirror", field: "div" },
  lumo: { ...sketched, at: "lumo.proton.me", field: "textarea.tiptap.composer" },
  "open-webui": {
    at: "webui.example.org",
    editor: "ProseMirror",
    box: "form",
    field: "div#chat-input-container > div#chat-input.tiptap",
    send: "button#send-message-button",
    reply: "div.chat-assistant > div#response-content-container",
    route: SENDS.openWebUi,
    uploads: [UPLOADS.completions],
  },
  librechat: {
    at: "libre.example.org",
    editor: "textarea",
    box: "form",
    field: "textarea#prompt-textarea[data-testid=text-input]",
    send: "button[data-testid=send-button]",
    reply: "div.message-render > div.agent-turn",
    route: SENDS.libreChat,
  },
};
