import { parseArgs } from "node:util";
import { PROFILES, type Profile } from "../engine/policy/profiles";
import { ORIGINS, type Origin } from "../engine/types";

export const USAGE = `Checks text and files for personal data, credentials and prompt injection.

Usage:
  chaperone scan [FILE...]      Print the findings
  chaperone redact [FILE...]    Print the text with placeholders for its values
  chaperone restore [FILE] --values VALUES
                                Put the real values back

With no FILE, or with -, it reads standard input.

Options:
  --json             Print the verdict as JSON, one line for each input
  --jsonl            Read {id, text, origin} lines; write one {id, ...verdict} line for each
  --explain          With scan: say why each finding was merged, dropped or taken for public
  --profile NAME     ${PROFILES.join(", ")} (default: balanced)
  --policy FILE      A JSON policy
  --origin NAME      ${ORIGINS.join(", ")} (default: typed for standard input, file for files)
  --encoding NAME    The encoding of text that is not UTF-8 or UTF-16, in place of a guess
  --out FILE         With redact or restore: write a copy of one file, in its own format if it can be kept
  --values FILE      With redact: keep what each placeholder stands for here, and go on from what it holds
  --hide-column NAME With redact: hide every cell under this heading. It may be given more than once
  --keep-column NAME With redact: leave the cells under this heading as they are. Likewise
  --no-model         Use the rules alone
  -h, --help         Print this text
  -v, --version      Print the version

Exit code: 0 for allow or log, 1 for anything stronger, 2 for an error.
For restore: 1 if a placeholder is left.
With --jsonl it is 0 whatever the verdicts are.
`;

export interface Job {
  command: "scan" | "redact" | "restore";
  files: string[];
  format: "text" | "json" | "jsonl";
  profile?: Profile;
  policyFile?: string;
  origin?: Origin;
  encoding?: string;
  out?: string;
  valuesFile?: string;
  columns: { hide: string[]; keep: string[] };
  model: boolean;
  explain: boolean;
}

function oneOf<T extends string>(option: string, value: string | undefined, choices: readonly T[]): T | undefined {
  const choice = choices.find((name) => name === value);
  if (value !== undefined && !choice) throw new Error(`${option} must be one of ${choices.join(", ")}, not "${value}"`);
  return choice;
}

export function parseArguments(args: string[]): Job | "help" | "version" {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      json: { type: "boolean" },
      jsonl: { type: "boolean" },
      explain: { type: "boolean" },
      profile: { type: "string" },
      policy: { type: "string" },
      origin: { type: "string" },
      encoding: { type: "string" },
      out: { type: "string" },
      values: { type: "string" },
      "hide-column": { type: "string", multiple: true, default: [] },
      "keep-column": { type: "string", multiple: true, default: [] },
      "no-model": { type: "boolean" },
      help: { type: "boolean", short: "h" },
      version: { type: "boolean", short: "v" },
    },
  });
  if (values.help) return "help";
  if (values.version) return "version";
  const [name, ...files] = positionals;
  const command = oneOf("The command", name, ["scan", "redact", "restore"] as const);
  if (!command) throw new Error("Name a command: scan, redact or restore. See chaperone --help");
  if (values.out !== undefined && (command === "scan" || files.length > 1 || values.json || values.jsonl)) {
    throw new Error("--out goes with redact or restore, one file, and neither --json nor --jsonl");
  }
  if (values.values !== undefined && (command === "scan" || values.jsonl)) {
    throw new Error("--values goes with redact or restore, and not with --jsonl");
  }
  if (command === "restore" && (values.values === undefined || files.length > 1 || values.json)) {
    throw new Error("restore takes one file and --values, and no --json");
  }
  if (values.explain && command !== "scan") throw new Error("--explain goes with scan");
  const columns = { hide: values["hide-column"], keep: values["keep-column"] };
  if (columns.hide.length + columns.keep.length > 0 && (command !== "redact" || values.jsonl)) {
    throw new Error("--hide-column and --keep-column go with redact, and not with --jsonl");
  }
  return {
    command,
    columns,
    out: values.out,
    valuesFile: values.values,
    files: files.length ? files : ["-"],
    format: values.jsonl ? "jsonl" : values.json ? "json" : "text",
    profile: oneOf("--profile", values.profile, PROFILES),
    policyFile: values.policy,
    origin: oneOf("--origin", values.origin, ORIGINS),
    encoding: values.encoding,
    model: !values["no-model"],
    explain: values.explain ?? false,
  };
}
