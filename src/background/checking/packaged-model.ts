import type { ModelAssets } from "../../engine/types";

/** The model's files in the extension. */
export const packagedModel: ModelAssets = {
  async read(name) {
    const response = await fetch(new URL(`/models/${name}`, location.href).href).catch(() => undefined);
    if (!response?.ok) throw new Error(`${name} is missing from the extension`);
    return new Uint8Array(await response.arrayBuffer());
  },
};
