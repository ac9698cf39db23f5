import type { Rule, RuleInfo } from "../types";
import * as custom from "./custom";
import { marking } from "./custom/marking";
import { addressed } from "./injection/addressed";
import { chatTemplate } from "./injection/chat-template";
import { exfiltration, toolCall } from "./injection/exfiltration";
import { extraction } from "./injection/extraction";
import { fakeMessage } from "./injection/fake-message";
import { hidden } from "./injection/hidden";
import { invisible } from "./injection/invisible";
import { jailbreak } from "./injection/jailbreak";
import { override } from "./injection/override";
import { roleHijack } from "./injection/role-hijack";
import { unseen } from "./injection/unseen";
import { learnedRules } from "./learned";
import * as files from "./limit/files";
import * as usage from "./limit/usage";
import { dangerousCommand } from "./output/dangerous-command";
import { image } from "./output/image";
import { linkData, linkLabel, linkLookAlike, linkScript } from "./output/links";
import * as page from "./output/page";
import type { ReplyRule } from "./output/rule";
import { hedging, unsupported } from "./output/sources";
import { systemPrompt } from "./output/system-prompt";
import { addressField } from "./pii/address-field";
import { bankAccount } from "./pii/bank-account";
import { birthDateField } from "./pii/birth-date-field";
import { boardingPass } from "./pii/boarding-pass";
import { card } from "./pii/card";
import { drivingLicence, healthId, passport } from "./pii/documents";
import { email } from "./pii/email";
import { iban } from "./pii/iban";
import { privateIp, publicIp } from "./pii/ip";
import { nameField } from "./pii/name-field";
import { namedPerson } from "./pii/named-person";
import { nationalId } from "./pii/national-id";
import { phone } from "./pii/phone";
import { position } from "./pii/position";
import { device, memberNumber, vehicle } from "./pii/records";
import { selected } from "./pii/selected";
import { ssn } from "./pii/ssn";
import { upi } from "./pii/upi";
import { username } from "./pii/username";
import { accessCode } from "./secret/access-code";
import { apiKey } from "./secret/api-key";
import { connectionString } from "./secret/connection-string";
import { authorization, cookie } from "./secret/headers";
import { jwt } from "./secret/jwt";
import { password } from "./secret/password";
import { prefixedKey } from "./secret/prefixed-key";
import { privateKey } from "./secret/private-key";
import { recoveryPhrase } from "./secret/recovery-phrase";
import { token } from "./secret/token";
import { WORK_RULES } from "./work";

/** The patterns that read normalised text. A value inside the range of an earlier rule is that rule's alone. */
export const RULES: Rule[] = [
  privateKey,
  apiKey,
  jwt,
  connectionString,
  authorization,
  cookie,
  password,
  token,
  prefixedKey,
  accessCode,
  recoveryPhrase,
  boardingPass,
  device,
  iban,
  card,
  ssn,
  nationalId,
  passport,
  drivingLicence,
  healthId,
  bankAccount,
  memberNumber,
  vehicle,
  email,
  upi,
  position,
  publicIp,
  privateIp,
  phone,
  birthDateField,
  addressField,
  nameField,
  namedPerson,
  username,
  override,
  extraction,
  jailbreak,
  chatTemplate,
  fakeMessage,
  addressed,
  exfiltration,
  toolCall,
  roleHijack,
];

/** The patterns that read replies alone. */
export const REPLY_RULES: ReplyRule[] = [
  systemPrompt,
  image,
  linkData,
  linkLabel,
  linkLookAlike,
  linkScript,
  dangerousCommand,
  unsupported,
  hedging,
];

/** The rules that need more than a text: a list or a wish in the policy, or the page. */
export const SITUATIONAL: RuleInfo[] = [
  unseen,
  selected,
  ...WORK_RULES,
  marking,
  ...Object.values(custom),
  ...Object.values(files),
  ...Object.values(usage),
  ...Object.values(page),
];

/** Every rule there is, whether a pattern, detection itself, the model or the extension reports it. */
export const CATALOGUE: RuleInfo[] = [...RULES, hidden, invisible, ...learnedRules, ...REPLY_RULES, ...SITUATIONAL];
