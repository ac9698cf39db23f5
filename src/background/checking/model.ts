import { loadModel } from "../../engine/model/load";
import { MAX_TEXT_LENGTH, type ModelOrReason } from "../../engine/scan";
import { messageOf } from "../../engine/validate";
import { t } from "../../i18n";
import type { ModelState } from "../../protocol/ui-messages";
import { stayAwake } from "../messages/awake";

const urlOf = (path: string): string => new URL(path, location.href).href;

async function read(name: string): Promise<Uint8Array> {
  const response = await fetch(urlOf(`/models/${name}`)).catch(() => undefined);
  if (!response?.ok) throw new Error(`${name} is missing from the extension`);
  return new Uint8Array(await response.arrayBuffer());
}

let loading: Promise<ModelOrReason> | undefined;

/** Loads on first use, so that a worker woken for anything else stays light. */
export function getModel(): Promise<ModelOrReason> {
  loading ??= stayAwake(loadModel({ read })).catch(messageOf);
  return loading;
}

/** Past the limit the person must decide anyway, and should not first wait many minutes for the model. */
export const modelFor = async (text: string): Promise<ModelOrReason> =>
  text.length > MAX_TEXT_LENGTH ? t("The text is too long for the model.") : getModel();

export async function modelState(): Promise<ModelState> {
  const model = await getModel();
  return typeof model === "string" ? { state: "failed", reason: model } : { state: "ready" };
}
