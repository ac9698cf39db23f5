import type { Rule, RuleInfo } from "../types";
import { chatTemplate } from "./injection/chat-template";
import { extraction } from "./injection/extraction";
import { hidden } from "./injection/hidden";
import { invisible } from "./injection/invisible";
import { jailbreak } from "./injection/jailbreak";
import { override } from "./injection/override";
import { roleHijack } from "./injection/role-hijack";
import { card } from "./pii/card";
import { email } from "./pii/email";
import { iban } from "./pii/iban";
import { privateIp, publicIp } from "./pii/ip";
import { phone } from "./pii/phone";
import { ssn } from "./pii/ssn";
import { apiKey } from "./secret/api-key";
import { connectionString } from "./secret/connection-string";
import { password } from "./secret/password";
import { privateKey } from "./secret/private-key";

/** The patterns that read normalised text. A value inside the range of an earlier rule is that rule's alone. */
export const RULES: Rule[] = [
  privateKey,
  apiKey,
  connectionString,
  password,
  iban,
  card,
  ssn,
  email,
  publicIp,
  privateIp,
  phone,
  override,
  extraction,
  jailbreak,
  chatTemplate,
  roleHijack,
];

/** Every rule there is, whether a pattern, detection itself or the model reports it. */
export const CATALOGUE: RuleInfo[] = [...RULES, hidden, invisible];
