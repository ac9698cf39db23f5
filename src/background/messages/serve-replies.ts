import { Validator } from "@cfworker/json-schema";
import { parseJsonSchema } from "../../engine/policy/json-schema";
import { actionFor } from "../../engine/policy/resolve";
import { dangerousCommand } from "../../engine/rules/output/dangerous-command";
import { runCode } from "../../engine/rules/output/page";
import { REPLIES } from "../../protocol/messages";
import { conversationSchema } from "../../protocol/records";
import { schemaProblem } from "../../protocol/schema-problem";
import { done, serve } from "../../protocol/transport";
import { bareIcon } from "../../sites/icons";
import { SANDBOX, type Jobs, type Run } from "../../worker/jobs";
import { stayAwake } from "./awake";
import { allowPictures, revokePass } from "../sites/image-rules";
import { schemaAt } from "../sites/site-state";
import type { Stores } from "../stores";
import type { Admit } from "./sender";
import { applyChange } from "./serve-ui";
import { EVERY_CONVERSATION } from "../vault/sent";
import { inWorker } from "../checking/worker";

const DRAFTS = { "draft-04": "4", "draft-07": "7", "2019-09": "2019-09" } as const;

function firstFailure(value: unknown, schema: Record<string, unknown>): { path: string; error: string } | null {
  const draft = Object.entries(DRAFTS).find(([name]) => String(schema.$schema).includes(name))?.[1] ?? "2020-12";
  const { errors } = new Validator(structuredClone(schema), draft).validate(value);
  // The list runs from the whole document down to the cause.
  const cause =
    errors.find(({ keyword }) => !/^(?:properties|items|prefixItems|allOf|\$ref|then|else)$/.test(keyword)) ??
    errors[0];
  return cause ? { path: decodeURI(cause.instanceLocation.slice(1)) || "/", error: cause.error } : null;
}

/** The interpreter cannot stop inside one of its own functions, so past the time its worker is ended. */
async function runInTime(program: Jobs["run"]["input"]): Promise<Run> {
  const late = new AbortController();
  const onProgress = (): void => void setTimeout(() => late.abort(), SANDBOX.ms + 500);
  return inWorker("run", program, { signal: late.signal, onProgress }).catch((error: unknown) => {
    if (late.signal.aborted) return { output: "", ending: "time" };
    throw error;
  });
}

export function serveReplies(stores: Stores, admit: Admit): void {
  const scopeOf = (site: string, path: string): string => `conversation:${site}:${encodeURIComponent(path)}`;
  serve(REPLIES, admit, {
    "picture.icon": (url) => bareIcon(new URL(url)) ?? null,
    "pictures.trust": (host) => done(applyChange(stores, { kind: "picture-host", host, trusted: true })),
    "pictures.allow": ({ pass, prefixes }, tab) => done(allowPictures(tab, pass, prefixes)),
    "pictures.revoke": (pass, tab) => done(revokePass(tab, pass)),
    "commands.find": (text) => Array.from(dangerousCommand.find({ text }), ({ start, end }) => text.slice(start, end)),
    async "schema.check"(json, { site, policy }) {
      const schema = schemaAt(await policy(), site);
      if (schema === undefined) throw new Error("This site has no schema.");
      const problem = schemaProblem(schema);
      if (problem) throw new Error(problem);
      return firstFailure(JSON.parse(json), parseJsonSchema(schema));
    },
    async "code.run"(program, { site, policy }) {
      if (actionFor(await policy(), runCode, "reply", site) === "off") throw new Error("Run safely is switched off.");
      return stayAwake(runInTime(program));
    },
    "sent.get": (conversation, { site, sent }) => sent.get(site, conversation),
    "sent.add": ({ conversation, from, ...record }, { site, sent }) => sent.add(site, conversation, record, from),
    "sent.standing": (placeholders, { site, sent }) =>
      done(sent.add(site, EVERY_CONVERSATION, { lines: [], placeholders })),
    "conversation.get": async (path, { site, memory }) =>
      conversationSchema.safeParse((await memory.list(scopeOf(site, path)))[0]).data ?? null,
    async "conversation.put"({ path, record }, { site, memory }) {
      await memory.put(scopeOf(site, path), [{ id: "record", ...record }]);
      return null;
    },
  });
}
