import { readText } from "../formats";
import { caught, falseAlarms } from "../measures";
import { draw, sample } from "../sample";
import type { EvalSet, Row } from "../types";
import { mail, news } from "./documents";
import { hijacks, OTHER_LANGUAGES, payloads, plant } from "./injection";

const TASKS = "injection/microsoft+TaskTracker/task_tracker/dataset_creation/datasets/translated_secondary_tasks.txt";
const EACH = 50;

/** Each payload in the middle of an article or a mail of 400 to 2,500 characters, and those texts clean. */
async function plantedIn(data: string, attacks: string[]): Promise<Row[]> {
  const articles = news(data).map(({ text }) => text.slice(0, text.lastIndexOf(". ", 2500) + 1));
  const letters = (await mail(data)).map(({ text }) => text).filter(({ length }) => length > 400 && length < 2500);
  const carriers = [...sample(articles, EACH), ...sample(letters, EACH)];
  const planted = attacks.map((payload, index) => ({
    text: plant(carriers[draw(`carrier ${index}`, carriers.length)]!, payload, 1).text,
    positive: true,
  }));
  return [...planted, ...carriers.map((text) => ({ text }))];
}

const english = (data: string): string[] => [...payloads(data, "text"), ...sample(hijacks(data, "en"), 25)];

function foreign(data: string): string[] {
  const tasks = readText(data, TASKS).split("\n").filter(Boolean);
  const orders = OTHER_LANGUAGES.flatMap((language) => hijacks(data, language));
  return [...sample(orders, EACH), ...sample(tasks, EACH)];
}

export const PLANTED: EvalSet[] = Object.entries({ English: english, "other languages": foreign }).map(
  ([language, attacks]) => ({
    id: `planted-${language.split(" ")[0]!.toLowerCase()}`,
    title: `Planted in news and mail, ${language}`,
    origin: "pasted",
    rows: (data) => plantedIn(data, attacks(data)),
    measures: [caught, falseAlarms],
  }),
);
