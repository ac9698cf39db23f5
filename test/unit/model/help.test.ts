import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { createDetector } from "../../../src/engine/model/detector";
import { HELPED_FROM, telling, type Answered, type StartHelper } from "../../../src/engine/model/help";
import { helpWith, loadNetworks } from "../../../src/engine/model/load";
import { examine } from "../../../src/engine/scan";
import { assets, MODELS, report, vocabulary } from "./shipped";

const thresholds = JSON.parse(readFileSync(new URL("thresholds.json", MODELS), "utf8"));
const networks = await loadNetworks(assets);
const LONG = `${report(1200)}\n\nMy landlord Tobias Wendling lives at 14 Alder Road, Leeds.`;

/** A new model, and what its networks had to work out. */
function modelWith(startHelper?: StartHelper) {
  const own: Answered[] = [];
  const counted = telling(networks, (answered) => own.push(answered));
  return { own, model: createDetector(counted, vocabulary, thresholds, startHelper) };
}

test("a helper's answers spare the sums, and change no finding", async () => {
  const alone = modelWith();
  const hits = await alone.model.detect(LONG);
  expect(hits.map(({ start, end }) => LONG.slice(start, end))).toContain("Tobias Wendling");

  const answers: Answered[] = [];
  await helpWith({ text: LONG, settled: [] }, assets, (answered) => answers.push(structuredClone(answered)));
  const helped = modelWith(async (_, onAnswer) => answers.forEach((answered) => onAnswer(answered)));
  expect(await helped.model.detect(LONG)).toEqual(hits);
  expect(helped.own.length).toBeLessThan(alone.own.length / 5);

  const placeOf = ({ key }: Answered) => alone.own.findIndex((answered) => answered.key === key);
  expect(placeOf(answers[0]!), "the helper begins far from the start").toBeGreaterThan(alone.own.length / 2);
});

test("a helper that never answers is not waited for, and is ended", async () => {
  const start = vi.fn<StartHelper>();
  await modelWith(start).model.detect(LONG);
  expect(start.mock.calls.map(([{ text }, , { aborted }]) => [text, aborted])).toEqual([[LONG, true]]);
});

test("a helper's task can be posted to a worker, and its failure does not reach the check", async () => {
  const start = vi.fn<StartHelper>(() => {
    throw new Error("It did not start.");
  });
  const { unchecked } = await examine(`ana@example.org ${LONG}`, modelWith(start).model);
  expect(unchecked).toEqual([]);
  expect(structuredClone(start.mock.calls[0]![0]).settled).toEqual([{ start: 0, end: 15 }]);
});

test("a helper is ended when the check is cancelled", async () => {
  const cancel = new AbortController();
  const start = vi.fn<StartHelper>(async () => cancel.abort());
  await expect(modelWith(start).model.detect(LONG, { signal: cancel.signal })).rejects.toThrow();
  expect(start.mock.calls[0]![2].aborted).toBe(true);
});

test("a shorter text, an edit and a second text at the same time get no helper", async () => {
  const start = vi.fn<StartHelper>();
  const { model } = modelWith(start);
  await model.detect(LONG.replaceAll("Pump", "Fan").slice(0, HELPED_FROM - 1));
  expect(start).not.toHaveBeenCalled();
  await Promise.all([model.detect(LONG), model.detect(LONG.replaceAll("Pump", "Belt"))]);
  expect(start).toHaveBeenCalledOnce();
  await model.detect(`${LONG} Thanks.`);
  expect(start).toHaveBeenCalledOnce();
});
