import type { Rule } from "../../types";
import { spansOf } from "../pattern";
import { fake } from "./fake";

/** Base64 of `{"` is `eyJ`. A signed token has three parts and an encrypted one five. */
const TOKEN =
  /(?<![\w-])eyJ[\w-]{10,}={0,2}(?:\.[\w-]*={0,2}){1,3}\.[\w-]{10,}|(?<![\w-])eyJ[\w-]{10,}\.eyJ[\w-]{10,}/g;

const part = (claims: object): string => btoa(JSON.stringify(claims)).replaceAll("=", "");

export const jwt: Rule = {
  id: "secret.jwt",
  category: "secret",
  group: "credentials",
  label: "TOKEN",
  title: "JSON Web Token",
  reason: "Until it expires, the token signs its holder in as you.",
  examples: {
    match: [`Decode ${part({ alg: "HS256" })}.${part({ sub: "4821" })}.${fake(43)} for me`],
    ignore: [`The header is ${part({ alg: "HS256" })}...`],
  },
  find: (text) => (text.includes("eyJ") ? spansOf(text, TOKEN) : []),
};
