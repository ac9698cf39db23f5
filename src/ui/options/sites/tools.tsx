import { useState, type ReactNode } from "react";
import type { ToolDecision, ToolRule } from "../../../engine/tools";
import { t } from "../../../i18n";
import { schemaProblem } from "../../../protocol/schema-problem";
import { Lock, Problem } from "../../controls";
import { useAttempt } from "../../service";
import type { Tuning } from "../../settings";
import { ListCard, type Row } from "../lists/list-card";
import { Card, Field, SiteChoice } from "../parts";
import type { Undo } from "../undo";
import { layerOf, layerToEdit } from "./layers";

const DECISIONS: Record<ToolDecision, string> = { ask: t("Ask"), allow: t("Allow"), deny: t("Deny") };

const rowsOf = (tools: Record<string, ToolRule> = {}): Row[] =>
  Object.entries(tools).map(([name, { decision, cap }]) => ({
    name,
    detail: [decision && DECISIONS[decision], cap !== undefined && t("up to {cap} calls per conversation", { cap })]
      .filter(Boolean)
      .join(" · "),
  }));

const textOf = (schema: unknown): string =>
  typeof schema === "string" ? schema : (JSON.stringify(schema, null, 2) ?? "");

function Schema({ site, tuning: { policy, edit } }: { site: string; tuning: Tuning }): ReactNode {
  const locked = policy.locks?.sites?.[site]?.schema;
  const saved = textOf(locked ?? policy.sites?.[site]?.schema);
  const [text, setText] = useState(saved);
  const [error, attempt] = useAttempt();
  async function save(): Promise<void> {
    const schema = text.trim() ? text : undefined;
    const problem = schema && schemaProblem(schema);
    if (problem) throw new Error(problem);
    await edit((fresh) => (layerToEdit(fresh, site).schema = schema));
  }
  return (
    <Card
      title={t("JSON Schema")}
      lead={t("JSON blocks in this site's replies show whether they fit it.")}
      control={locked && <Lock />}
    >
      <textarea
        className="code"
        aria-label={t("JSON Schema")}
        rows={8}
        spellCheck={false}
        readOnly={!!locked}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <Problem error={error} />
      <div className="row">
        <button type="button" className="button" disabled={text === saved} onClick={() => attempt(save())}>
          {t("Save")}
        </button>
      </div>
    </Card>
  );
}

export function Tools({ tuning }: { tuning: Tuning }): ReactNode {
  const [site, setSite] = useState("");
  const { policy, edit } = tuning;
  const set = (name: string, rule: ToolRule): Promise<void> =>
    edit((fresh) => {
      const layer = layerToEdit(fresh, site);
      layer.tools = { ...layer.tools, [name]: rule };
    });
  const add = (field: (name: string) => string): Promise<void> =>
    set(field("tool"), {
      decision: field("decision") as ToolDecision,
      cap: field("cap") ? Number(field("cap")) : undefined,
    });
  async function remove({ name }: Row): Promise<Undo> {
    const rule = layerOf(policy, site)!.tools![name]!;
    await edit((fresh) => delete layerToEdit(fresh, site).tools?.[name]);
    return () => set(name, rule);
  }
  return (
    <>
      <div className="row">
        <SiteChoice tuning={tuning} value={site} onChange={setSite} />
      </div>
      <ListCard
        title={t("Tools")}
        lead={t(
          "For a tool that is not listed here, Chaperone asks you if the risk is high. Add the name * to set a rule for all such tools.",
        )}
        rows={rowsOf(layerOf(policy, site)?.tools)}
        locked={rowsOf(layerOf(policy.locks, site)?.tools)}
        onAdd={add}
        onRemove={remove}
      >
        <Field label={t("Tool name")}>
          <input name="tool" required placeholder="send_email" />
        </Field>
        <Field label={t("When the assistant wants to use it")}>
          <select name="decision">
            {Object.entries(DECISIONS).map(([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </select>
        </Field>
        <Field label={t("Limit of calls per conversation")}>
          <input name="cap" type="number" min={0} />
        </Field>
      </ListCard>
      {site ? (
        <Schema key={site} site={site} tuning={tuning} />
      ) : (
        <Card
          title={t("JSON Schema")}
          lead={t("To check the JSON in replies against a schema, first choose a site above.")}
        />
      )}
    </>
  );
}
