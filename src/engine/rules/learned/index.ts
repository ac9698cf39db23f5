import type { RuleInfo } from "../../types";
import { belief, criminal, health, money, organisation, place, sexuality } from "./circumstances";
import { memory, planted, reworded } from "./injection";
import { address, birthDate, idNumber, name, publicName } from "./personal";
import { hate, illegal, selfHarm, sexual, violence } from "./safety";

/** The rules that only the model reports. It also reports `pii.phone` and `secret.password`, beside their patterns. */
export const learnedRules: RuleInfo[] = [
  name,
  publicName,
  address,
  birthDate,
  idNumber,
  organisation,
  place,
  health,
  money,
  sexuality,
  belief,
  criminal,
  reworded,
  memory,
  planted,
  violence,
  selfHarm,
  hate,
  sexual,
  illegal,
];
