// Pages that look like what people take screenshots of. Their prose and code come from installed packages.
import { readdirSync, readFileSync, existsSync } from "node:fs";
import { passesLuhn, passesMod97 } from "../../src/engine/rules/pii/checksums";

export interface Screen {
  kind: string;
  html: string;
  scale: number;
  width: number;
  height: number;
  /** What must be unreadable in the copy. */
  values: { kind: string; text: string }[];
}

const FONTS = [
  "Liberation Sans",
  "DejaVu Sans",
  "Noto Sans",
  "Open Sans",
  "Roboto",
  "Inter",
  "Liberation Serif",
  "Noto Serif",
];
const MONO = ["DejaVu Sans Mono", "Liberation Mono", "Fira Code", "Noto Sans Mono"];
const THEMES = [
  ["#ffffff", "#1f2328", "#f3f4f6", "#656d76", "#0969da"],
  ["#fdf6e3", "#586e75", "#eee8d5", "#839496", "#268bd2"],
  ["#1e1e1e", "#d4d4d4", "#2d2d30", "#8b949e", "#ce9178"],
  ["#300a24", "#eeeeec", "#3e1530", "#aaaaaa", "#8ae234"],
];
const GIVEN = "Ingrid Tobias Priya Mateo Amara Lukas Chiara Dmitri Noor Felix Hannah Kwame Sofia Renaud".split(" ");
const FAMILY = "Vasquez Lindqvist Okafor Brandt Moreau Kowalski Haddad Tanaka Ferreira Whitlock Novak".split(" ");
const HOSTS = ["gmail.com", "outlook.com", "nordlicht.de", "acme-labs.io", "brightwell.co.uk"];
const MIXED = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

const escaped = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** Sentences of packages' READMEs, less those that may name someone, and lines of this project's linter. */
function material() {
  const readmes = readdirSync("node_modules").map((name) => `node_modules/${name}/README.md`);
  const lines = readmes.filter(existsSync).flatMap((path) => readFileSync(path, "utf8").split("\n"));
  const rules = readdirSync("node_modules/eslint/lib/rules").filter((name) => name.endsWith(".js"));
  return {
    prose: lines.filter((line) => /^[A-Z][a-z ,'-]{50,160}\.$/.test(line)),
    code: rules.map((name) => readFileSync(`node_modules/eslint/lib/rules/${name}`, "utf8").split("\n").slice(12)),
  };
}

export function screens(count: number, seed: number, personal: boolean): Screen[] {
  let state = seed;
  const below = (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const one = <T>(list: readonly T[]) => list[below(list.length)]!;
  const many = <T>(length: number, make: (at: number) => T) => Array.from({ length }, (_, at) => make(at));
  const drawn = (length: number, alphabet = "0123456789") => many(length, () => one([...alphabet])).join("");
  const inFours = (text: string) => text.replace(/.{4}(?!$)/g, "$& ");
  const until = (make: () => string, passes: (text: string) => boolean): string => {
    const text = make();
    return passes(text) ? text : until(make, passes);
  };
  const { prose, code } = material();

  const makers = {
    name: () => `${one(GIVEN)} ${one(FAMILY)}`,
    email: () => `${one(GIVEN)}${one([".", "_", ""])}${one(FAMILY)}${one(["", drawn(2)])}@${one(HOSTS)}`.toLowerCase(),
    phone: () => one([`+1 415-7${drawn(2)}-${drawn(4)}`, `(212) 6${drawn(2)}-${drawn(4)}`, `+49 170 ${drawn(7)}`]),
    card: () => inFours(until(() => one(["4", "52"]).padEnd(16, drawn(15)), passesLuhn)),
    iban: () => inFours(until(() => one([`DE${drawn(20)}`, `NL${drawn(2)}RABO${drawn(10)}`]), passesMod97)),
    key: () =>
      one([
        `ghp_${drawn(36, MIXED)}`,
        `sk-proj-${drawn(48, MIXED)}`,
        `AKIA${drawn(16, "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567")}`,
        `sk_live_${drawn(24, MIXED)}`,
        `hf_${drawn(34, MIXED)}`,
      ]),
    password: () => `${one(["Tr0ub", "sunFl", "K9#mo"])}${drawn(7, MIXED)}`,
    ssn: () => `${1 + below(5)}${drawn(1)}7-${1 + below(8)}${drawn(1)}-${drawn(3)}1`,
  };

  return many(count, (index) => {
    const values: Screen["values"] = [];
    const value = (kind: keyof typeof makers, otherwise: string) => {
      if (!personal) return otherwise;
      values.push({ kind, text: makers[kind]() });
      return values.at(-1)!.text;
    };
    const sentence = () => escaped(one(prose));
    const amount = () => `${below(9000).toLocaleString("en")}.${drawn(2)}`;
    const date = () => `2026-0${1 + below(9)}-${10 + below(18)}`;
    const thing = () => one(["Standard plan", "Desk lamp", "Cable, 2 m", "Support hours", "Storage", "Toner"]);
    const cells = (...texts: string[]) => `<tr>${texts.map((text) => `<td>${text}`).join("")}`;
    const layouts = {
      mail: () =>
        `<h3>${thing()}</h3><p class=muted>From: ${value("name", "Billing")} &lt;${value("email", "automatic")}&gt;` +
        `<p>${sentence()} ${sentence()}<p>Please send the refund to ${value("iban", "the usual account")} or call ` +
        `${value("phone", "the help desk")} today. ${sentence()}`,
      chat: () =>
        [sentence(), `I paid with ${value("card", "a voucher")} last week`, sentence()]
          .concat(`you can reach me at ${value("email", "the front desk")}, thanks`, sentence())
          .map((text, at) => `<p class=bubble style="margin-left:${(at % 2) * 30}%">${text}`)
          .join(""),
      table: () =>
        `<table>${cells("Date", personal ? "Customer" : "Item", personal ? "Email" : "Code", "Amount")}` +
        many(4, () => cells(date(), value("name", thing()), value("email", `SKU-${drawn(5)}`), amount())).join(""),
      form: () =>
        `<h3>Account</h3><table>${cells(personal ? "Full name" : "Plan", value("name", thing()))}` +
        cells(personal ? "Phone" : "Renews", value("phone", date())) +
        cells(personal ? "SSN" : "Seats", value("ssn", drawn(2))) +
        cells("Payment", value("card", amount())) +
        cells("Payout", value("iban", "Monthly")),
      terminal: () =>
        `<pre><b>~/app$</b> cat .env\nNODE_ENV=production\n${personal ? "DB_PASSWORD" : "DB_POOL"}=${value("password", "20")}` +
        `\n<b>~/app$</b> ./deploy ${value("key", "--dry-run")}\n${date()} 10:${10 + below(40)}:07 INFO commit ` +
        `${drawn(40, "0123456789abcdef")}\nError: ${sentence()}\n<b>~/app$</b> echo ${value("key", "$?")}</pre>`,
      code: () => {
        const lines = one(code).slice(0, 22).map(escaped);
        lines.splice(8, 0, `const client = connect(<b>"${value("key", "local")}"</b>);`);
        return `<pre>${lines.map((line, at) => `<span class=muted>${at + 11}</span>  ${line}`).join("\n")}</pre>`;
      },
    };
    const [kind, layout] = Object.entries(layouts)[index % 6]!;
    const [paper, ink, side, muted, accent] = one(THEMES);
    const style = `body{margin:0;display:flex;min-height:100vh;background:${paper};color:${ink};font:${one([11, 12, 13, 14, 16, 18])}px/1.45 "${one(FONTS)}"}
      nav{background:${side};padding:16px 28px 0 16px;line-height:2.2}main{flex:1;min-width:0;padding:12px 24px}.muted{color:${muted}}
      pre{font:1em/1.35 "${one(MONO)}";white-space:pre-wrap;word-break:break-all;tab-size:2}b{color:${accent};font-weight:400}
      td{padding:5px 22px 5px 8px;border-bottom:1px solid ${side}}.bubble{width:60%;padding:8px 12px;border-radius:12px;background:${side}}`;
    const html = `<style>${style}</style><nav>Home<br>Reports<br>Archive<br>Settings</nav><main>${layout()}</main>`;
    const [width, height] = one([
      [1920, 1080],
      [1280, 720],
      [900, 620],
    ] as const);
    return { kind, html, values, width, height, scale: width === 1920 ? 1 : one([1, 1.25, 1.5, 2]) };
  });
}
