import type { Rule } from "../../types";
import { before, digitsOf } from "../pattern";
import { passesRoutingCheck } from "./checksums";
import { numbersNamed } from "./named-number";

const accounts = numbersNamed(
  "(?:bank|checking|chequing|savings|current) (?:account|acct)|(?:account|acct?) (?:number|num|no|nr|#)|acct|a/c",
  String.raw`(?:account|routing)(?=: ?(?:\d\d-\d\d-\d\d )?\d{8})`,
  String.raw`account(?= \d{8}[,;]? (?:and )?sort code)|(?<=\d\d-\d\d-\d\d[,;]? (?:and )?|routing \d{9}[,;]? (?:and )?)account`,
  "routing (?:number|no|#)|sort code|bsb|transit number|clabe",
  "konto(?:nummer| nr)|bankleitzahl|blz|num[eé]ro de compte|rib|n[uú]mero de (?:cuenta|conta)|cuenta bancaria",
  "conto corrente|conta corrente|rekeningnummer|银行账号|口座番号",
  "numer konta|hesap (?:no|numaras[ıi])|rekening|số tài khoản|(?:расч[её]тный|номер) сч[её]та?|계좌|رقم الحساب|खाता संख्या",
);
const routes = numbersNamed("routing|aba|rtn");
const NOT_A_BANK = /\b(?:aws|cloud|service|github|customer) $/i;

export const bankAccount: Rule = {
  id: "pii.bank_account",
  category: "pii",
  group: "financial",
  label: "ACCOUNT",
  title: "Bank account or routing number",
  reason: "Account and routing numbers can be used to take payments from the account.",
  examples: {
    match: [
      "account number 31926819, sort code 60-16-13",
      "routing 021000021",
      "pay 60-16-13, account 31926819",
      "Kontonummer: 0532013000",
    ],
    ignore: ["My savings account: 25000", "routing 123456789 packets", "AWS account number 123456789012"],
  },
  *find(text) {
    for (const account of accounts(text, 6))
      if (!NOT_A_BANK.test(before(text, account, 60).split(account.name)[0]!)) yield account;
    for (const route of routes(text, 9)) if (passesRoutingCheck(digitsOf(route.value))) yield route;
  },
};
