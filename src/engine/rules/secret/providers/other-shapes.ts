import { fake, fakeUuid } from "../fake";
import { inParts, UUID, type Format } from "./format";

/** Keys that are more than a prefix and a body. */
export const OTHER_SHAPES: Format[] = [
  inParts("Airtable", "pat", ["alphanumeric", 14], ".", ["hex", 64]),
  inParts("Resend", "re_", ["alphanumeric", 8], "_", ["alphanumeric", 24]),
  inParts("MaxMind", ["alphanumeric", 6], "_", ["alphanumeric", 29], "_mmk"),
  {
    name: "1Password secret key",
    pattern: String.raw`A3(?:-[A-Z0-9]{5,11}){5,6}`,
    example: `A3${[6, 6, 5, 5, 5, 5].map((length) => `-${fake(length, "upper")}`).join("")}`,
  },
  inParts("Salesforce session", "00D", ["alphanumeric", 12], "!", ["dotted", 80, 300]),
  {
    name: "Harness",
    pattern: String.raw`[ps]at\.[\w-]{22}\.[0-9a-f]{24}\.[A-Za-z0-9]{20}`,
    example: `pat.${fake(22)}.${fake(24, "hex")}.${fake(20)}`,
  },
  inParts("Mailchimp", ["hex", 32], "-us", ["digits", 1, 2]),
  {
    name: "Telegram bot",
    pattern: String.raw`(?:bot)?\d{8,10}:AA[\w-]{33}`,
    example: `${fake(9, "digits")}:AA${fake(33)}`,
  },
  {
    name: "Discord bot",
    pattern: String.raw`[MNO][\w-]{23,25}\.[\w-]{6}\.[\w-]{27,38}`,
    example: `M${fake(23)}.${fake(6)}.${fake(27)}`,
  },
  {
    name: "Microsoft Entra client",
    pattern: String.raw`[\w~.]{3}\dQ~[\w~.-]{31,34}`,
    example: `${fake(3)}8Q~${fake(34)}`,
  },
  inParts("Terraform Cloud", ["alphanumeric", 14], ".atlasv1.", ["url", 60, 70]),
  {
    name: "Slack webhook",
    pattern: String.raw`hooks\.slack\.com/(?:services|workflows|triggers)/[\w/]{30,100}`,
    example: `hooks.slack.com/services/T${fake(8, "upper")}/B${fake(8, "upper")}/${fake(24)}`,
  },
  {
    name: "Discord webhook",
    pattern: String.raw`discord(?:app)?\.com/api/webhooks/\d{17,20}/[\w-]{60,80}`,
    example: `discord.com/api/webhooks/${fake(18, "digits")}/${fake(68)}`,
  },
  // https://learn.microsoft.com/purview/sit-defn-azure-devops-personal-access-token
  inParts("Azure DevOps", ["alphanumeric", 75, 76], "AZDO", ["alphanumeric", 4, 5]),
  inParts("Azure services", ["alphanumeric", 52], "JQQJ99", ["base64", 26, 32]),
  inParts("Azure Container Registry", ["base64", 42], "+ACR", ["base64", 6]),
  inParts("Authress", "sc_", ["word", 5, 40], ".", ["word", 4, 8], ".acc", ["dotted", 45, 170]),
  { name: "DeepL", pattern: `${UUID}:fx`, example: `${fakeUuid()}:fx` },
  inParts("Firebase messaging", "AAAA", ["url", 7], ":APA91b", ["url", 100, 200]),
  inParts("Meta app", ["digits", 15, 16], "|", ["url", 27, 40]),
  // Code reads properties of `s` too, but none with figures in two places.
  {
    name: "HashiCorp Vault, older",
    pattern: String.raw`(?<![.\w])s\.(?=[A-Za-z]*\d+[A-Za-z]+\d)[A-Za-z0-9]{24}(?!\()`,
    example: `s.${fake(24)}`,
  },
  inParts("Tableau", ["base64", 22], "==:", ["alphanumeric", 32]),
  inParts("Telnyx", "KEY", ["hex", 32], "_", ["alphanumeric", 22]),
  inParts("Workato", "wrka", ["alphanumeric", 2], "-eyJ", ["dotted", 80, 2000]),
  {
    name: "Zhipu",
    pattern: String.raw`[0-9a-f]{32}\.(?=[a-z0-9]*[A-Z])[A-Za-z0-9]{16}`,
    example: `${fake(32, "hex")}.${fake(16)}`,
  },
  inParts("Zoho", "1000.", ["hex", 32], ".", ["hex", 32]),
];
