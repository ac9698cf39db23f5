import { basename } from "node:path";
import { evalFiles, fromCodePoints, readJson, readJsonLines, readText } from "../formats";
import { namesFound, namesRight, namesWhole } from "../measures";
import type { EvalSet, Row } from "../types";
import { rowOf, taggedSentences } from "./tagged";

type Reader = (data: string) => Row[];

const columns =
  (path: string, column = 0, gap = " "): Reader =>
  (data) => {
    // Weibo has each character's place in its word after it.
    const text = readText(data, "pii", path).replace(/^(.)\d+\t/gmu, path.includes("weibo") ? "$1\t" : "$&");
    return taggedSentences(text, column).flatMap((sentence) => (sentence.words.length ? [rowOf(sentence, gap)] : []));
  };

const universal = (repository: string, file: string, gap = " "): Reader =>
  columns(`UniversalNER+UNER_${repository}/${file}-ud-test.iob2`, 1, gap);

const lowerCase = (folder: string, gap = " "): Reader =>
  columns(`diqiuzhuanzhuan+semeval2022/training_data/${folder}/${folder.slice(0, 2).toLowerCase()}_dev.conll`, 0, gap);

const judgments =
  (language: string): Reader =>
  (data) =>
    evalFiles(data, "pii", "tilde-nlp/MultiLeg-dataset", `data/${language}/`)
      .flatMap((path) => readJsonLines<{ text: string; label: [number, number, string][] }>(path))
      .map(({ text, label }) => ({
        text,
        values: label.filter(([, , kind]) => kind === "PER").map(([start, end]) => fromCodePoints(text, start, end)),
      }));

/** Each line of a document is a text of its own. */
const byLine = ({ text, values = [] }: Row): Row[] =>
  Array.from(text.matchAll(/.*\p{L}.*/gu), ({ 0: line, index }) => ({
    text: line,
    values: values
      .filter(({ start, end }) => start >= index && end <= index + line.length)
      .map(({ start, end }) => ({ start: start - index, end: end - index })),
  }));

const polishPapers: Reader = (data) =>
  evalFiles(data, "pii", "pl-pii-bench/pl-pii-bench").flatMap((path) => {
    const { text, entities } = readJson<{ text: string; entities: { label: string; start: number; end: number }[] }>(
      path,
    );
    const people = entities.filter(({ label }) => label === "PERSON");
    return byLine({ text, values: people.map(({ start, end }) => fromCodePoints(text, start, end)) });
  });

const frenchPapers: Reader = (data) => {
  const files = evalFiles(data, "pii", "LioChanDaYo/RGPDpseudonymizer");
  return files
    .filter((path) => path.endsWith(".txt"))
    .flatMap((path) => {
      const text = readText(path);
      const notes = files.find((other) => basename(other) === `${basename(path, ".txt")}.json`)!;
      const { entities } = readJson<{ entities: { entity_type: string; start_pos: number; end_pos: number }[] }>(notes);
      const people = entities.filter((entity) => entity.entity_type === "PERSON");
      return byLine({ text, values: people.map((each) => fromCodePoints(text, each.start_pos, each.end_pos)) });
    });
};

const LANGUAGES: Record<string, Reader[]> = {
  English: [
    universal("English-EWT", "en_ewt"),
    columns("leondz+emerging_entities_17/emerging.test.annotated"),
    judgments("en"),
  ],
  Arabic: [columns("LiyuanLucasLiu+ArabicNER/data/test.txt"), columns("SinaLab+ArabicNER/data/test.txt")],
  Chinese: [
    universal("Chinese-GSDSIMP", "zh_gsdsimp", ""),
    columns("hltcoe+golden-horse/data/weiboNER_2nd_conll.test", 0, ""),
    lowerCase("ZH-Chinese", ""),
  ],
  Dutch: [lowerCase("NL-Dutch")],
  French: [frenchPapers],
  German: [
    universal("German-PUD", "de_pud"),
    columns("UKPLab+linspector/extrinsic/data/ner/de/dev.txt"),
    lowerCase("DE-German"),
  ],
  Hindi: [columns("cfiltnlp+HiNER/data/original/validation.eval.conll"), lowerCase("HI-Hindi")],
  Indonesian: [
    columns("IndoNLP+indonlu/dataset/nerp_ner-prosa/test_preprocess.txt"),
    columns("IndoNLP+indonlu/dataset/nergrit_ner-grit/test_preprocess.txt"),
  ],
  Italian: [columns("mainlp+xsid/data/xSID-0.7/it.test.conll", 1)],
  Japanese: [columns("megagonlabs+UD_Japanese-GSD/ja_gsd-ud-test.ne.conllu", 1, "")],
  Korean: [
    columns("KLUE-benchmark+KLUE/klue_benchmark/klue-ner-v1.1/klue-ner-v1.1_dev.eval.tsv", 0, ""),
    lowerCase("KO-Korean"),
  ],
  Polish: [judgments("pl"), polishPapers],
  Portuguese: [universal("Portuguese-PUD", "pt_pud"), universal("Portuguese-Bosque", "pt_bosque")],
  Russian: [universal("Russian-PUD", "ru_pud"), lowerCase("RU-Russian")],
  Spanish: [lowerCase("ES-Spanish")],
  Turkish: [
    columns("turkish-nlp-suite+Turkish-Wiki-NER-Dataset/Turkish-Wiki-NER-Dataset/test.conll"),
    lowerCase("TR-Turkish"),
  ],
};

export const NAMES: EvalSet[] = Object.entries(LANGUAGES).map(([language, readers]) => ({
  id: `names-${language.toLowerCase()}`,
  title: language,
  origin: "typed",
  // These have few names among their sentences.
  sample: ["English", "Italian", "Japanese"].includes(language) ? 500 : 250,
  rows: (data) => readers.flatMap((read) => read(data)),
  measures: [namesFound, namesWhole, namesRight],
}));
