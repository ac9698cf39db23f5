import vard from "@andersmyrmel/vard";
import nlp from "compromise";
import { checkInjection, checkJailbreak, checkMalicious } from "llm_guardrail";
import { OpenRedaction } from "openredaction";

// By default vard calls any text over 10,000 characters an attack, which would count against it.
const guard = vard.moderate().maxLength(1_000_000);
const redactor = new OpenRedaction();

/** Each package with its default settings. */
export const PEERS = [
  {
    package: "@andersmyrmel/vard",
    finds: ["injection"],
    scan: (text) => ({ injection: !guard.safeParse(text).safe }),
  },
  {
    package: "llm_guardrail",
    finds: ["injection", "harm"],
    scan: async (text) => ({
      injection: (await checkInjection(text)).detected || (await checkJailbreak(text)).detected,
      harm: (await checkMalicious(text)).detected,
    }),
  },
  {
    package: "openredaction",
    finds: ["values"],
    scan: async (text) => ({
      values: (await redactor.detect(text)).detections.map(({ position: [start, end] }) => ({ start, end })),
    }),
  },
  {
    package: "compromise",
    finds: ["values", "people"],
    scan(text) {
      const parsed = nlp(text);
      const spans = (view) =>
        view.json({ offset: true }).map(({ offset: { start, length } }) => ({ start, end: start + length }));
      const found = [parsed.people(), parsed.emails(), parsed.phoneNumbers(), parsed.addresses()];
      return { values: found.flatMap(spans), people: spans(parsed.people()) };
    },
  },
];
