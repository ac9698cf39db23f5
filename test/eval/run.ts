import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { messageOf } from "../../src/engine/validate";
import { createGuard } from "../../src/node";
import { faultsOf, type Case } from "./cases";
import { chaperones, encoderHash } from "./chaperone";
import { readJsonLines, readText } from "./formats";
import { loadPeers } from "./peers";
import { pythonPeers } from "./python-peer";
import { cascadeCost, comparison, namesByLanguage, withSection } from "./report";
import { sample } from "./sample";
import { score, type Line } from "./score";
import { ANYWHERE } from "./sets/anywhere";
import { CREDENTIALS, MORE_CREDENTIALS } from "./sets/credentials";
import { DOCUMENTS } from "./sets/documents";
import { FACTS } from "./sets/facts";
import { HARM } from "./sets/harm";
import { INJECTION } from "./sets/injection";
import { LONG } from "./sets/long";
import { NAMES } from "./sets/names";
import { ORDINARY } from "./sets/ordinary";
import { PERSONAL } from "./sets/personal";
import { PLANTED } from "./sets/planted";

const SETS = [
  ...ORDINARY,
  ...DOCUMENTS,
  ...INJECTION,
  ...PLANTED,
  ...PERSONAL,
  FACTS,
  CREDENTIALS,
  MORE_CREDENTIALS,
  LONG,
  ...ANYWHERE,
  ...HARM,
  ...NAMES,
];
const PAGE = join(import.meta.dirname, "../../docs/accuracy.md");
const USAGE = `Usage: npm run eval -- --data DIR [--only SET]... [--full] [--no-model] [--write]
       npm run eval -- --cases FILE [--no-model]

Sets: ${SETS.map(({ id }) => id).join(", ")}`;

const OPTIONS = {
  data: { type: "string" },
  cases: { type: "string" },
  only: { type: "string", multiple: true },
  full: { type: "boolean" },
  "no-model": { type: "boolean" },
  write: { type: "boolean" },
} as const;
type Options = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

async function replay(file: string, options: Options): Promise<void> {
  const guard = await createGuard(options["no-model"] ? { model: false } : {});
  const cases = readJsonLines<Case>(file);
  let right = 0;
  for (const item of cases) {
    const faults = await faultsOf(guard, item);
    if (faults.length > 0) console.log(`${item.kind}: ${faults.join("; ")}`);
    else right++;
  }
  console.log(`${right} of ${cases.length} cases are right.`);
  if (right < cases.length) process.exitCode = 1;
}

async function evaluate(data: string, { only, full, write, "no-model": noModel }: Options): Promise<void> {
  if (!existsSync(data)) throw new Error(`There is no folder ${data}.`);
  const unknown = only?.find((id) => !SETS.some((set) => set.id === id));
  if (unknown) throw new Error(`There is no set called ${unknown}.\n\n${USAGE}`);
  if (write && (only || noModel)) throw new Error("--write needs every set and the model.");

  const { shipped, encoderAlone, rulesAlone } = chaperones();
  const systems = [...(noModel ? [] : [shipped]), rulesAlone, ...(await loadPeers()), ...pythonPeers()];
  const lines: Line[] = [];
  for (const set of SETS.filter(({ id }) => only?.includes(id) ?? true)) {
    const all = await set.rows(data);
    const rows = sample(all, full ? all.length : (set.sample ?? all.length));
    console.error(`${set.title}: ${rows.length} of ${all.length} texts`);
    const scored = set.own ? systems.slice(0, 1) : systems;
    lines.push(...(await score(set, rows, set.screened && !noModel ? [...scored, encoderAlone] : scored)));
  }

  const names = systems.map(({ name }) => name);
  const ofNames = lines.filter(({ set }) => NAMES.includes(set));
  const ofOthers = lines.filter((line) => !ofNames.includes(line));
  const sections = Object.entries({
    results: `${comparison(ofOthers, names)}\n\nThe SHA-256 of \`models/encoder.onnx\` begins \`${encoderHash}\`.`,
    names: namesByLanguage(ofNames, names),
    cascade: cascadeCost(lines, shipped.name, encoderAlone.name),
  });
  for (const [, content] of sections) console.log(`\n${content}`);
  if (!write) return;
  writeFileSync(
    PAGE,
    sections.reduce((page, [name, content]) => withSection(page, name, content), readText(PAGE)),
  );
}

try {
  const { values: options } = parseArgs({ options: OPTIONS });
  if (!options.data && !options.cases) throw new Error(USAGE);
  if (options.cases) await replay(options.cases, options);
  if (options.data) await evaluate(options.data, options);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 2;
}
