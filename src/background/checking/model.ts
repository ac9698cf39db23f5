import { env } from "onnxruntime-web/wasm";
import { loadModel } from "../../engine/model/load";
import { MAX_TEXT_LENGTH, type ModelOrReason } from "../../engine/scan";
import type { Model } from "../../engine/types";
import { messageOf } from "../../engine/validate";
import { t } from "../../i18n";
import type { ModelState } from "../../protocol/ui-messages";
import { RUNTIME, shareRuntime } from "../../worker/runtime";
import { stayAwake } from "../messages/awake";
import { packagedModel } from "./packaged-model";

function load(): Promise<Model> {
  env.wasm.wasmPaths = { wasm: RUNTIME };
  shareRuntime();
  return loadModel(packagedModel);
}

let loading: Promise<ModelOrReason> | undefined;

/** Loads on first use, so that a worker woken for anything else stays light. */
export function getModel(): Promise<ModelOrReason> {
  loading ??= stayAwake(load()).catch(messageOf);
  return loading;
}

/** Past the limit the person must decide anyway, and should not first wait many minutes for the model. */
export const modelFor = async (text: string): Promise<ModelOrReason> =>
  text.length > MAX_TEXT_LENGTH ? t("The text is too long for the model.") : getModel();

export async function modelState(): Promise<ModelState> {
  const model = await getModel();
  return typeof model === "string" ? { state: "failed", reason: model } : { state: "ready" };
}
