import type { ClipboardEvent, ReactNode } from "react";
import { titleOf } from "../../../engine/catalogue";
import { t } from "../../../i18n";
import type { Remembered } from "../../../protocol/ui-messages";
import { Problem } from "../../controls";
import { ask, useFresh } from "../../service";
import type { Tuning } from "../../settings";
import { Field } from "../parts";
import { deleting, type Undo } from "../undo";
import { entriesOf, removeFrom } from "./entries";
import { ListCard, type Row } from "./list-card";
import { Patterns } from "./patterns";

const PHRASES = {
  terms: [t("Terms"), t("Project names and the like. They are hidden before a message goes."), t("New term")],
  own: [
    t("My own details"),
    t("Your name, address and numbers. They are hidden when you send them, and never marked in a reply."),
    t("New detail"),
  ],
  allow: [
    t("Always allowed"),
    t("Values that are never flagged. The rest of a message is still checked."),
    t("New value"),
  ],
} as const;

/** A one-line field would join a pasted column into one entry. */
function pasteAsList(event: ClipboardEvent<HTMLInputElement>): void {
  const lines = event.clipboardData
    .getData("text/plain")
    .trim()
    .split(/[\r\n\t]+/);
  if (lines.length < 2) return;
  event.preventDefault();
  const field = event.currentTarget;
  const listed = lines.map((line) => (entriesOf(line).length > 1 ? `"${line}"` : line)).join(", ");
  field.setRangeText(listed, field.selectionStart ?? 0, field.selectionEnd ?? 0, "end");
}

function Phrases({ list, tuning }: { list: keyof typeof PHRASES; tuning: Tuning }): ReactNode {
  const { policy, edit } = tuning;
  const [title, lead, label] = PHRASES[list];
  const rowsOf = (phrases: string[] = []): Row[] => phrases.map((name) => ({ name }));
  return (
    <ListCard
      {...{ title, lead }}
      rows={rowsOf(policy[list])}
      locked={rowsOf(policy.locks?.[list])}
      onAdd={(field) =>
        edit((fresh) => (fresh[list] = [...new Set([...(fresh[list] ?? []), ...entriesOf(field(list))])]))
      }
      onRemove={({ name }) => removeFrom(list, (each) => each === name, tuning)}
    >
      <Field label={label}>
        <input
          name={list}
          required
          placeholder={t("Commas separate entries. Quotes keep one together.")}
          onPaste={pasteAsList}
        />
      </Field>
    </ListCard>
  );
}

function Topics({ tuning }: { tuning: Tuning }): ReactNode {
  const { policy, edit } = tuning;
  const rowsOf = (topics: typeof policy.topics = []): Row[] =>
    topics.map(({ name, words }) => ({ name, detail: words.join(", ") }));
  return (
    <ListCard
      title={t("Blocked topics")}
      lead={t("A message that has one of a topic's words is blocked.")}
      rows={rowsOf(policy.topics)}
      locked={rowsOf(policy.locks?.topics)}
      onAdd={(field) =>
        edit((fresh) => {
          fresh.topics ??= [];
          fresh.topics.push({ name: field("topic"), words: entriesOf(field("words")) });
        })
      }
      onRemove={({ name, detail }) =>
        removeFrom("topics", (topic) => topic.name === name && topic.words.join(", ") === detail, tuning)
      }
    >
      <Field label={t("Topic")}>
        <input name="topic" required />
      </Field>
      <Field label={t("Words, separated by commas")}>
        <input name="words" required />
      </Field>
    </ListCard>
  );
}

const loadChoices = (): Promise<Remembered[]> => ask("choices.list", null);

function Choices(): ReactNode {
  const { data = [], error, reload } = useFresh(loadChoices);
  const rows = data.map(({ id, rule, shown, choice, site }) => {
    const what = site
      ? t("A false alarm on {site}", { site })
      : choice === "hide"
        ? t("Always hide")
        : t("Always keep");
    return { id, name: shown, detail: `${t(titleOf(rule))} · ${what}` };
  });
  return (
    <>
      <Problem error={error} />
      <ListCard
        title={t("Exceptions and “always” choices")}
        lead={t("What you decided in a chat, or under Review.")}
        rows={rows}
        onRemove={(row) => deleting(ask("choices.forget", rows.find((each) => each === row)!.id), reload)}
      />
    </>
  );
}

function PictureHosts({ tuning: { settings, change } }: { tuning: Tuning }): ReactNode {
  async function remove({ name: host }: Row): Promise<Undo> {
    await change({ kind: "picture-host", host, trusted: false });
    return () => change({ kind: "picture-host", host, trusted: true });
  }
  return (
    <ListCard
      title={t("Images that load without a click")}
      lead={t("The hosts that you chose under an image in a reply.")}
      rows={(settings.pictureHosts ?? []).map((name) => ({ name }))}
      onRemove={remove}
    />
  );
}

export function Lists({ tuning }: { tuning: Tuning }): ReactNode {
  return (
    <>
      <Phrases list="own" tuning={tuning} />
      <Phrases list="terms" tuning={tuning} />
      <Topics tuning={tuning} />
      <Patterns tuning={tuning} />
      <Phrases list="allow" tuning={tuning} />
      <Choices />
      <PictureHosts tuning={tuning} />
    </>
  );
}
