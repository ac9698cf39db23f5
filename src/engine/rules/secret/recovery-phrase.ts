import type { Rule } from "../../types";
import { spansOf } from "../pattern";

/** Wallets use 12 to 24 words of three to eight letters. */
const PHRASE =
  /(?:(?:seed|recovery|backup|secret)[ _-]?(?:phrase|words)|mnemonic)["']?(?: is| are)?[\s:=]{1,4}["']?(?<value>[a-z]{3,8}(?:,? [a-z]{3,8}){11,23})\b/gi;
/** No English sentence of that length does without these, and the wallets' word list has none of them. */
const GRAMMAR = /\b(?:the|and|for|are|was|but|not|with|your|which|should|would)\b/i;

export const recoveryPhrase: Rule = {
  id: "secret.recovery_phrase",
  category: "secret",
  group: "credentials",
  label: "RECOVERY_PHRASE",
  title: "Wallet recovery phrase",
  reason: "These words give full control of a cryptocurrency wallet.",
  examples: {
    match: [`seed phrase: ${"lunar canyon velvet ".repeat(4).trim()}`],
    ignore: ["A seed phrase gives anyone who finds the paper full access over all your coins and tokens"],
  },
  find: (text) => spansOf(text, PHRASE, ({ value }) => !GRAMMAR.test(value.split(" ", 12).join(" "))),
};
