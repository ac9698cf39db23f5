import { atLeast, isValue } from "../../src/engine/actions";
import type { Profile } from "../../src/engine/policy/profiles";
import { mergeOverlaps } from "../../src/engine/spans";
import { createGuard, shippedModel, type Guard, type ModelAssets } from "../../src/node";
import type { System } from "./types";

function chaperone(name: string, model: ModelAssets | false): System {
  const guards = new Map<Profile, Guard>();
  return {
    name,
    finds: model ? ["injection", "values", "harm"] : ["injection", "values"],
    async scan(text, origin, profile) {
      if (!guards.has(profile)) guards.set(profile, await createGuard({ profile, model }));
      const verdict = await guards.get(profile)!.scan({ text, origin });
      // A model that fails leaves the rules' verdict, which must not pass for the model's.
      const failure = verdict.unchecked.find(({ reason }) => reason.startsWith("The model failed"));
      if (failure) throw new Error(failure.reason);
      const acted = verdict.findings.filter(({ action }) => atLeast(action, "redact"));
      return {
        injection: acted.some(({ category }) => category === "injection"),
        harm: acted.some(({ category }) => category === "safety"),
        values: mergeOverlaps(acted.filter(isValue)),
      };
    },
  };
}

/** The shipped files, with a screening threshold that clears no window. */
const unscreened: ModelAssets = {
  async read(name) {
    const bytes = await shippedModel.read(name);
    if (name !== "thresholds.json") return bytes;
    return new TextEncoder().encode(JSON.stringify({ ...JSON.parse(new TextDecoder().decode(bytes)), screen: 0 }));
  },
};

export const shipped = chaperone("Chaperone", shippedModel);
export const rulesAlone = chaperone("Rules alone", false);
export const encoderAlone = chaperone("Encoder alone", unscreened);
