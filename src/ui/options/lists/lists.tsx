import type { ReactNode } from "react";
import { titleOf } from "../../../engine/catalogue";
import { t } from "../../../i18n";
import type { Remembered } from "../../../protocol/ui-messages";
import { Problem } from "../../controls";
import { ask, useFresh } from "../../service";
import type { Tuning } from "../../settings";
import { Field } from "../parts";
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

function Phrases({ list, tuning: { policy, edit } }: { list: keyof typeof PHRASES; tuning: Tuning }): ReactNode {
  const [title, lead, label] = PHRASES[list];
  const rowsOf = (phrases: string[] = []): Row[] => phrases.map((name) => ({ name }));
  return (
    <ListCard
      {...{ title, lead }}
      rows={rowsOf(policy[list])}
      locked={rowsOf(policy.locks?.[list])}
      onAdd={(field) => edit((fresh) => (fresh[list] = [...new Set([...(fresh[list] ?? []), field(list)])]))}
      onRemove={({ name }) => edit((fresh) => (fresh[list] = fresh[list]?.filter((each) => each !== name)))}
    >
      <Field label={label}>
        <input name={list} required maxLength={500} />
      </Field>
    </ListCard>
  );
}

function Topics({ tuning: { policy, edit } }: { tuning: Tuning }): ReactNode {
  const rowsOf = (topics: typeof policy.topics = []): Row[] =>
    topics.map(({ name, words }) => ({ name, detail: words.join(", ") }));
  const wordsOf = (list: string): string[] => list.split(",").flatMap((word) => word.trim() || []);
  return (
    <ListCard
      title={t("Blocked topics")}
      lead={t("A message that has one of a topic's words is blocked.")}
      rows={rowsOf(policy.topics)}
      locked={rowsOf(policy.locks?.topics)}
      onAdd={(field) =>
        edit((fresh) => {
          fresh.topics ??= [];
          fresh.topics.push({ name: field("topic"), words: wordsOf(field("words")) });
        })
      }
      onRemove={({ name, detail }) =>
        edit(
          (fresh) =>
            (fresh.topics = fresh.topics?.filter((topic) => topic.name !== name || topic.words.join(", ") !== detail)),
        )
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
        onRemove={(row) => ask("choices.forget", rows.find((each) => each === row)!.id).then(reload)}
      />
    </>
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
    </>
  );
}
