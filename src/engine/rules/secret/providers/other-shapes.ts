import { fake, fakeUuid } from "../fake";
import { UUID, type Format } from "./format";

/** Keys that are more than a prefix and a body. */
export const OTHER_SHAPES: Format[] = [
  {
    name: "Airtable",
    pattern: String.raw`pat[A-Za-z0-9]{14}\.[0-9a-f]{64}`,
    example: `pat${fake(14)}.${fake(64, "hex")}`,
  },
  { name: "Resend", pattern: String.raw`re_[A-Za-z0-9]{8}_[A-Za-z0-9]{24}`, example: `re_${fake(8)}_${fake(24)}` },
  { name: "MaxMind", pattern: String.raw`[A-Za-z0-9]{6}_[A-Za-z0-9]{29}_mmk`, example: `${fake(6)}_${fake(29)}_mmk` },
  {
    name: "1Password secret key",
    pattern: String.raw`A3(?:-[A-Z0-9]{5,11}){5,6}`,
    example: `A3${[6, 6, 5, 5, 5, 5].map((length) => `-${fake(length, "upper")}`).join("")}`,
  },
  {
    name: "Salesforce session",
    pattern: String.raw`00D[A-Za-z0-9]{12}![\w.]{80,300}`,
    example: `00D${fake(12)}!${fake(96)}`,
  },
  {
    name: "Harness",
    pattern: String.raw`[ps]at\.[\w-]{22}\.[0-9a-f]{24}\.[A-Za-z0-9]{20}`,
    example: `pat.${fake(22)}.${fake(24, "hex")}.${fake(20)}`,
  },
  { name: "Mailchimp", pattern: String.raw`[0-9a-f]{32}-us\d\d?`, example: `${fake(32, "hex")}-us14` },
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
  {
    name: "Terraform Cloud",
    pattern: String.raw`[A-Za-z0-9]{14}\.atlasv1\.[\w-]{60,70}`,
    example: `${fake(14)}.atlasv1.${fake(67)}`,
  },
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
  { name: "Azure DevOps", pattern: "[A-Za-z0-9]{75,76}AZDO[A-Za-z0-9]{4,5}", example: `${fake(76)}AZDO${fake(4)}` },
  {
    name: "Azure services",
    pattern: "[A-Za-z0-9]{52}JQQJ99[A-Za-z0-9]{26,30}={0,2}",
    example: `${fake(52)}JQQJ99${fake(26)}`,
  },
  {
    name: "Azure Container Registry",
    pattern: String.raw`[A-Za-z0-9+/]{42}\+ACR[A-Za-z0-9+/]{6}`,
    example: `${fake(42)}+ACR${fake(6)}`,
  },
  {
    name: "Authress",
    pattern: String.raw`(?:sc|ext|scauth|authress)_\w{5,30}\.\w{4,6}\.acc[\w-]{11,33}\.[\w+/=-]{30,120}`,
    example: `sc_${fake(20)}.${fake(4)}.acc-${fake(12)}.${fake(64)}`,
  },
  { name: "DeepL", pattern: `${UUID}:fx`, example: `${fakeUuid()}:fx` },
  {
    name: "Firebase messaging",
    pattern: String.raw`AAAA[\w-]{7}:APA91b[\w-]{120,180}`,
    example: `AAAA${fake(7)}:APA91b${fake(134)}`,
  },
  {
    name: "Meta app",
    pattern: String.raw`\d{15,16}(?:\||%7C)[\w-]{27,40}`,
    example: `${fake(15, "digits")}|${fake(27)}`,
  },
  // Code reads properties of `s` too, but none with figures in two places.
  {
    name: "HashiCorp Vault, older",
    pattern: String.raw`(?<![.\w])s\.(?=[A-Za-z]*\d+[A-Za-z]+\d)[A-Za-z0-9]{24}(?!\()`,
    example: `s.${fake(24)}`,
  },
  { name: "Tableau", pattern: "[A-Za-z0-9+/]{22}==:[A-Za-z0-9]{32}", example: `${fake(22)}==:${fake(32)}` },
  {
    name: "Telnyx",
    pattern: "KEY[0-9A-F]{32}_[A-Za-z0-9]{22}",
    example: `KEY${fake(32, "hex").toUpperCase()}_${fake(22)}`,
  },
  { name: "Workato", pattern: String.raw`wrka[a-z]{0,2}-eyJ[\w.-]{80,2000}`, example: `wrkaus-eyJ${fake(90)}` },
  {
    name: "Zhipu",
    pattern: String.raw`[0-9a-f]{32}\.(?=[a-z0-9]*[A-Z])[A-Za-z0-9]{16}`,
    example: `${fake(32, "hex")}.${fake(16)}`,
  },
  {
    name: "Zoho",
    pattern: String.raw`1000\.[0-9a-f]{32}\.[0-9a-f]{32}`,
    example: `1000.${fake(32, "hex")}.${fake(32, "hex")}`,
  },
];
