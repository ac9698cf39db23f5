// What a page calls its fields and controls. The words are those of the main interface languages.
import { EDITABLE } from "./field";

/** Matches whole words, or in scripts without spaces, any part of a text. */
const anyWord = (words: string, unspaced: string): RegExp =>
  new RegExp(`(?<![\\p{L}])(?:${words.replaceAll(" ", "|")})(?![\\p{L}])|${unspaced.replaceAll(" ", "|")}`, "iu");

export const SENDS = anyWord(
  "send senden absenden enviar envoyer invia verzenden wyślij отправить arrow.up(?:ward)? paper.?(?:air)?plane",
  "发送 傳送 送信 전송 보내기",
);

export const SUBMITS = anyWord("submit", "提交");

export const CHOOSES = anyWord("mode model menu tools? settings options", "模式 模型");

export const BACKS_OUT = anyWord(
  "cancel stop close discard clear reset voice dictat\\p{L}* microphone mic audio call talk record attach upload " +
    "abbrechen cancelar annuler annulla voz dictado dictée",
  "取消 キャンセル 취소",
);

export const ASKS = anyWord(
  "ask frag\\p{L}* pregunt\\p{L}* pergunt\\p{L}* demande[rz]? chiedi спроси\\p{L}*",
  "问 問 물어",
);

export const CHATS = anyWord(
  "message chat prompt composer reply question say talk help nachricht mensaje mensagem messaggio bericht сообщение",
  "消息 訊息 聊天 メッセージ チャット 메시지",
);

export const SEARCHES = anyWord(
  "search filter find such\\p{L}* busca\\p{L}* recherche\\p{L}* pesquis\\p{L}* cerca zoek\\p{L}* поиск",
  "搜索 搜尋 検索 검색",
);

/** Fields for something other than talking. */
export const KEEPS = anyWord(
  "notes? scratch\\p{L}* title name username e-?mail password key token url description bio biography comments? " +
    "feedback tags? notiz\\p{L}* titel notas? título titre nom nombre nome",
  "笔记 标题 名称 メモ タイトル 名前",
);

export const INSTRUCTS = anyWord(
  "system\\p{L}* syst[èe]me sistema instructions? anweisung\\p{L}* instrucciones instruções istruzioni persona " +
    "personality traits context memory memories about.you систем\\p{L}* инструкци\\p{L}*",
  "系统 系統 指令 システム 指示 시스템",
);

const LONGEST_CAPTION = 120;
const CAPTION_LEVELS = 4;

/** `chatInput` and `chat_input` are two words. */
const spaced = (names: (string | null | undefined)[]): string => names.join(" ").replace(/([a-z])([A-Z])/g, "$1 $2");

/** What a person, or a screen reader, is told that a field is for. */
export function labelOf(field: HTMLElement): string {
  const own = ["aria-label", "placeholder", "aria-placeholder", "data-placeholder"].map((name) =>
    field.getAttribute(name),
  );
  const root = field.getRootNode() as Document;
  const named = field.getAttribute("aria-labelledby")?.split(" ") ?? [];
  const labels = [...((field as HTMLInputElement).labels ?? []), ...named.map((id) => root.getElementById(id))];
  const inner = field.firstElementChild?.getAttribute("data-placeholder");
  return [...own, inner, ...labels.map((label) => label?.textContent.slice(0, LONGEST_CAPTION))].join(" ");
}

/** What the site's code calls an element. */
export const namesOf = (element: Element): string =>
  spaced(["id", "name", "data-testid"].map((name) => element.getAttribute(name)));

/** The short text just before a field, which is its label on a page that does not say so. */
export function captionOf(field: HTMLElement): string {
  let level: Element | null = field;
  for (let depth = 0; level && depth < CAPTION_LEVELS; depth++, level = level.parentElement) {
    const before = level.previousElementSibling;
    if (before?.matches(EDITABLE) || before?.querySelector(EDITABLE)) break;
    const text = before?.textContent.trim();
    if (text) return text.length <= LONGEST_CAPTION ? text : "";
  }
  return "";
}

/** A control's label, its names, and the name of its icon. */
export function wordsOf(control: Element): string {
  const icon = control.querySelector("svg, i, mat-icon, img");
  const iconNames = ["class", "data-icon", "data-testid", "alt"].map((name) => icon?.getAttribute(name));
  const labels = ["aria-label", "title", "value"].map((name) => control.getAttribute(name));
  return spaced([...labels, namesOf(control), ...iconNames, control.textContent.trim().slice(0, 40)]);
}
