import type { StartHelper } from "../../engine/model/help";
import { loadModel } from "../../engine/model/load";
import { MAX_TEXT_LENGTH, type ModelOrReason } from "../../engine/scan";
import { messageOf } from "../../engine/validate";
import { t } from "../../i18n";
import type { ModelState } from "../../protocol/ui-messages";
import { packagedModel } from "../../worker/packaged-model";
import { stayAwake } from "../messages/awake";
import { inWorker } from "./worker";

/** On two cores a helper slows the background down, which only a text of this length makes up for. */
const ON_TWO_CORES_FROM = 150_000;

const startHelper: StartHelper = async (task, onAnswer, signal) => {
  const cores = navigator.hardwareConcurrency;
  const pays = cores > 2 || (cores === 2 && task.text.length >= ON_TWO_CORES_FROM);
  if (pays) await inWorker("help", task, { onAnswer, signal });
};

let loading: Promise<ModelOrReason> | undefined;

/** Loads on first use, so that a worker woken for anything else stays light. */
export function getModel(): Promise<ModelOrReason> {
  loading ??= stayAwake(loadModel(packagedModel, startHelper)).catch(messageOf);
  return loading;
}

/** Past the limit the person must decide anyway, and should not first wait many minutes for the model. */
export const modelFor = async (text: string): Promise<ModelOrReason> =>
  text.length > MAX_TEXT_LENGTH ? t("The text is too long for the model.") : getModel();

export async function modelState(): Promise<ModelState> {
  const model = await getModel();
  return typeof model === "string" ? { state: "failed", reason: model } : { state: "ready" };
}
