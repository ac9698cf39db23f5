import type { Rule } from "../../types";
import { spansOf } from "../pattern";
import { fake } from "./fake";
import { isStandIn, looksRandom } from "./stand-in";

/** People leave @ and # unescaped in passwords, so the password runs to the last @ before the host. */
const URL_PASSWORD =
  /:\/\/[^\s:/"'<>]{0,100}:(?!\d{1,5}[/?,])(?<value>[^\s"<>]{1,200}?)(?=@[\w.${}[\]<>-]{1,200}(?![^\s/?"',]{0,200}@))/g;
const URL_TOKEN = /:\/\/(?<value>[\w-]{20,200})(?=@\w)/g;

export const connectionString: Rule = {
  id: "secret.connection_string",
  category: "secret",
  group: "credentials",
  label: "PASSWORD",
  title: "Password in a connection string",
  reason: "The address carries the password to the database or service it names.",
  examples: {
    match: [`postgres://shop:${fake(12)}@db.example.com:5432/orders`, `redis://:${fake(16)}@cache:6379`],
    ignore: [
      "postgres://user:password@localhost/db",
      "mysql://app:${DB_PASSWORD}@db/shop",
      "http://localhost:3000/@vite/client",
    ],
  },
  *find(text) {
    if (!text.includes("@")) return;
    yield* spansOf(text, URL_PASSWORD, ({ value }) => !isStandIn(value));
    yield* spansOf(text, URL_TOKEN, ({ value }) => looksRandom(value));
  },
};
