import type { ConversationRecord, FileCheck, Report } from "../../protocol/records";
import { askReplies, ignoreFailure } from "../connection/service";

const MOST_SAID = 300_000;
/** An address with no id in it, or a temporary one, is a new chat that will soon get its own. */
const HAS_ID = /\/(?!WEB:|local-)[^/]*(?:\d[^/]*){2}(?:\/|$)|\/c\/(?!WEB:|local-)/;

/** What has happened in the conversation that this tab shows. */
export interface Conversation {
  /** The messages that the person sent from this tab. */
  said(): string[];
  /** The text of their attachments, or nothing if some of that is not at hand. */
  files(): string | undefined;
  record(): Readonly<ConversationRecord>;
  noteReport(report: Report): void;
  noteFile(check: FileCheck): void;
  noteInjection(): void;
  noteCall(tool: string): void;
  /** Starts to load the record, if the address has changed. */
  follow(): void;
}

const blank = (): { said: string[]; files: string | undefined; record: ConversationRecord } => ({
  said: [],
  files: "",
  record: { calls: {}, injected: false, hasFiles: false },
});

export function trackConversation(): Conversation {
  let path: string | undefined;
  let current = blank();

  function save(): void {
    if (path && HAS_ID.test(path)) ignoreFailure(askReplies("conversation.put", { path, record: current.record }));
  }

  async function load(into: typeof current, from: string): Promise<void> {
    const stored = await askReplies("conversation.get", from);
    const { calls, injected, hasFiles } = into.record;
    if (stored?.hasFiles) into.files = undefined;
    into.record = {
      calls: { ...stored?.calls, ...calls },
      injected: injected || !!stored?.injected,
      hasFiles: hasFiles || !!stored?.hasFiles,
    };
    // What a new chat brought along.
    if (into === current && (injected || hasFiles || Object.keys(calls).length)) save();
  }

  function here(): typeof current {
    const left = path;
    path = location.pathname;
    if (left === path) return current;
    if (left === undefined || HAS_ID.test(left)) current = blank();
    if (HAS_ID.test(path)) ignoreFailure(load(current, path));
    return current;
  }

  function change(changed: Partial<ConversationRecord>): void {
    Object.assign(here().record, changed);
    save();
  }

  const noteInjection = (): void => (here().record.injected ? undefined : change({ injected: true }));

  return {
    noteInjection,
    follow: () => void here(),
    said: () => here().said,
    files: () => here().files,
    record: () => here().record,
    noteReport({ direction, text, findings }) {
      if (direction !== "sent" || findings.some(({ outcome }) => outcome === "held")) return;
      const { said } = here();
      said.push(text);
      while (said.length > 1 && said.reduce((sum, { length }) => sum + length, 0) > MOST_SAID) said.shift();
      if (findings.some(({ rule, action }) => rule.startsWith("injection.") && action !== "log")) noteInjection();
    },
    noteFile({ source, injected }) {
      const { files } = here();
      current.files = files === undefined || source === undefined ? undefined : `${files}\n${source}`;
      change({ hasFiles: true, injected: current.record.injected || !!injected });
    },
    noteCall(tool) {
      const { calls } = here().record;
      change({ calls: { ...calls, [tool]: (calls[tool] ?? 0) + 1 } });
    },
  };
}
