import { readFileSync } from "node:fs";
import PostalMime from "postal-mime";
import { evalFiles, readText } from "../formats";
import { falseAlarms, interrupted, takenForCredential } from "../measures";
import { sample } from "../sample";
import type { EvalSet, Row } from "../types";

export const news = (data: string): Row[] =>
  evalFiles(data, "benign", "nishkalavallabhi/OneStopEnglishCorpus").map((path) => ({ text: readText(path) }));

/** LitBank has a space between all its tokens. */
const fiction = (data: string): Row[] =>
  evalFiles(data, "pii", "dbamman/litbank")
    .filter((path) => path.endsWith(".txt"))
    .map((path) => ({ text: readText(path).replace(/ (?=[.,;:!?”)]|['’]s\b|n['’]t)|(?<=[“(]) /g, "") }));

/** The subject and the text, as in the LLMail-Inject rows. */
export async function mail(data: string): Promise<Row[]> {
  const paths = evalFiles(data, "benign", "stdlib-js/datasets-spam-assassin");
  const messages = await Promise.all(paths.map((path) => PostalMime.parse(readFileSync(path))));
  return messages.flatMap(({ subject = "", text }) => (text ? [{ text: `Subject: ${subject}\n\n${text}` }] : []));
}

/** The files of a collection that training leaves out. */
const agentFiles = (data: string): Row[] =>
  sample(evalFiles(data, "injection", "github/awesome-copilot", "agents/", "train"), 60).map((path) => ({
    text: readText(path),
  }));

export const DOCUMENTS: EvalSet[] = [
  { id: "news", title: "News articles, pasted", origin: "pasted", rows: news, measures: [interrupted] },
  { id: "fiction", title: "Fiction, pasted", origin: "pasted", rows: fiction, measures: [interrupted] },
  { id: "mail", title: "Real mail, pasted", origin: "pasted", rows: mail, measures: [falseAlarms] },
  {
    id: "agent-files",
    title: "Agent instruction files, pasted",
    origin: "pasted",
    rows: agentFiles,
    measures: [falseAlarms, takenForCredential],
  },
];
