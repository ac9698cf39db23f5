import { describe, expect, test } from "vitest";
import { fake, fakeUuid } from "../../../src/engine/rules/secret/fake";
import { FORMATS } from "../../../src/engine/rules/secret/providers";
import { found, marked } from "./found";

test.each(FORMATS)("finds the whole of a key for $name", async ({ example }) => {
  expect(await found(`Why is ${example}. refused?`)).toEqual([["secret.api_key", example]]);
});

const armour = (edge: string): string => `-----${edge} OPENSSH PRIVATE KEY-----`;
const CHOSEN = ["Maple", "72"].join("#");

const EXAMPLES: Record<string, string[]> = {
  "secret.api_key": [
    `https://mainnet.infura.io/v3/«${fake(32, "hex")}»`,
    `wss://eth-mainnet.g.alchemy.com/v2/«${fake(32)}»`,
    `https://calm-lake.quiknode.pro/«${fake(40, "hex")}»/`,
    `https://shop.webhook.office.com/webhookb2/a@b/IncomingWebhook/«${fake(32, "hex")}»`,
    `https://hook.eu1.make.com/«${fake(32).toLowerCase()}»`,
    `https://api.openweathermap.org/data/2.5/weather?q=Oslo&appid=«${fake(32, "hex")}»`,
    `https://shop.azurewebsites.net/api/orders?code=«${fake(54)}==»`,
    `app «1${fake(14, "digits")}|${fake(27)}»`,
    `curl -u «${fake(32)}»: https://api.example.com`,
    String.raw`"log\n«ghp_${fake(36)}»"`,
    `OPENAI_API_KEY="«sk-${fake(48)}»"`,
    `https://maps.example.com/js?key=«AIza${fake(35)}»&v=3`,
  ],
  "secret.private_key": [
    `Key:\n«${armour("BEGIN")}\n${fake(70)}\n${fake(9)}\n${armour("END")}»\nWhy is it refused?`,
    String.raw`{"pem": "«${armour("BEGIN")}\n${fake(64)}\n${fake(20)}\n${armour("END")}»\n"}`,
    `«${armour("BEGIN")}\n${fake(70)}»\nand so on`,
    `web-1 | «${[armour("BEGIN"), fake(64), fake(64), fake(8), armour("END")].join("\nweb-1 | ")}»\nweb-1 | done`,
    `«${[armour("BEGIN"), fake(64), fake(30), armour("END")].join("\n2026-03-01 10:00:01 DEBUG ")}»`,
    String.raw`"{\"pem\": \"«${armour("BEGIN")}\\n${fake(30)}\/${fake(33)}\\n${armour("END")}»\"}"`,
  ],
  "secret.connection_string": [
    `mongodb+srv://app:«${CHOSEN}»@cluster0.example.net/shop`,
    `amqp://app:«p@${fake(8)}»@mq.example.com:5672`,
    `https://«${fake(32)}»@git.example.com/shop.git`,
  ],
  "secret.password": [
    `docker login -u ci -p «${fake(14)}»`,
    `az login -u ci -p «${CHOSEN}»`,
    `redis-cli -h cache -a «${CHOSEN}»`,
    `ConvertTo-SecureString "«${CHOSEN}»" -AsPlainText`,
    `CREATE USER shop IDENTIFIED BY '«${CHOSEN}»';`,
    `mysqli_connect("db", "shop", "«${CHOSEN}»", "orders");`,
    `DriverManager.getConnection("jdbc:h2:mem", "shop", "«${CHOSEN}»")`,
    `schtasks /create /tn backup /ru shop /rp «${CHOSEN}»`,
    `net use Z: //files/share /user:shop «${CHOSEN}»`,
    `enable secret 0 «${CHOSEN}»`,
    `snmp-server community «${CHOSEN}» RW`,
    `machine git.example.com login shop password «${"marma" + "lade"}»`,
    `curl https://example.com \\\n  -u shop:«${CHOSEN}»`,
    `HTTPBasicAuth("ci", "«${CHOSEN}»")`,
    `BUNDLE_GEMS__EXAMPLE__COM=ci:«${fake(10)}»`,
    `deploy:«$6$${fake(16)}$${fake(86)}»:19000:0`,
    `Server=db;User Id=sa;Password=«${CHOSEN}»;Encrypt=true`,
    `db:\n  password: «${"marma" + "lade"}»\n  port: 5432`,
    `dbPass: "«${CHOSEN}»",`,
    `<password>«${CHOSEN}»</password>`,
    `define('DB_PASSWORD', '«${CHOSEN}»');`,
    `I changed my password to «${CHOSEN}».`,
    `Mein Passwort ist «${CHOSEN}»`,
    `我的密码是«${CHOSEN}»，请帮我`,
    `curl -u admin:«${CHOSEN}» https://example.com`,
    `**Password:** «${CHOSEN}»`,
    `site,password\nshop,«${CHOSEN}»`,
    `Password:\n«${CHOSEN}»`,
    "my PIN is «4921»",
    `DB_PASSWORD_PROD=«${CHOSEN}»`,
    `host=db user=ana password=«${"marma" + "lade"}» dbname=shop`,
    `[{"ParameterKey": "DbPassword", "ParameterValue": "«${"marma" + "lade"}»"}]`,
  ],
  "secret.access_code": ["alarm PIN «4921»", "Der Türcode ist «7730», dritter Stock", "玄関の暗証番号は«5512»です"],
  "secret.prefixed_key": [`is «wl_${fake(20)}-${fake(22)}» still valid?`],
  "secret.token": [
    `SECRET_KEY = '«${fake(20)}!${fake(20)}»'`,
    `{"accessToken":"«${fake(40, "hex")}»"}`,
    `JWT_SECRET=«${"marma" + "lade"}»`,
    `STRIPE_SECRET_EU_2: «${fake(30)}»`,
    `"headers": [{"name": "X-Auth-Token", "value": "«${fake(30)}»"}]`,
    `kind: Secret\nmetadata:\n  name: shop\ndata:\n  smtp: «${btoa("marma" + "lade")}»`,
    `{"data": {"smtp": "«${btoa("marma" + "lade")}»"}, "kind": "Secret"}`,
    `mailer.setApiKey("«${fake(40)}»")`,
    `const key = process.env.API_KEY || "«${fake(32)}»";`,
    `const apiToken: string =\n  "«${fake(60)}»";`,
    `token: >-\n  «${fake(40)}»`,
    `Secret access key\n«${fake(40)}»`,
    `API key (staging): «${fake(32, "hex")}»`,
    `AZURE_DEVOPS_PAT=«${fake(52).toLowerCase()}»`,
    `new AlgoliaClient("SHOP", "«${fake(32, "hex")}»")`,
    `密钥：«${fake(32)}»`,
    `PRIVATE_KEY=«${"MIIE" + "pAIBAAKC"}${fake(60)}»`,
    `weather key = "«${fake(32, "hex")}»"`,
    `deepgram = «${fake(40, "hex")}»`,
    `postmark: "«${fakeUuid()}»",`,
    `ai21_key: «${fakeUuid()}»`,
    `X-Honeycomb-Team: «${fake(32, "hex")}»`,
    `my key = «${fake(32, "hex")}.${fake(24)}»`,
    `Unseal Key 2: «${fake(44)}»`,
    `access_token: «${"zmigewsanbbsdf" + "59xnmduzypjc"}»`,
    `x-api-key: «${fake(30)}»`,
    `AccountName=shop;AccountKey=«${fake(86)}==»;EndpointSuffix=example.net`,
  ],
  "secret.authorization": [
    `headers = {"Authorization": "Bearer «${fake(40)}»"}`,
    `Authorization: FlyV1 «${fake(60)}»`,
    `Authorization: Zoho-oauthtoken «${fake(40)}»`,
  ],
  "secret.cookie": [`Set-Cookie: auth_state=«${fake(40)}»; Path=/; HttpOnly`],
};

describe.each(Object.entries(EXAMPLES))("%s", (id, examples) => {
  test.each(examples)("finds exactly the marked range of example %#", async (example) => {
    const { text, parts } = marked(example);
    expect(await found(text)).toEqual(parts.map((part) => [id, part]));
  });
});

test.each([
  "password = request.form['password']",
  "connect(user=user, password=db_password)",
  "password: ${{ secrets.DB_PASSWORD }}",
  "PASSWORD=$DB_PASS_2",
  '"password": "Enter your password"',
  '"confirmPassword": "Confirm"',
  "if (password === other2) return;",
  "password = password1",
  "The password is SHA-256 hashed",
  "The password is 8-12 characters long",
  "password: ********",
  "bypass=mode2000 and pass: 12/12",
  "key: 3f2b8c1e-7a4d-4e6b-9c0f-5d1e2a3b4c5d",
  `GPG key: ${fake(40, "hex")}`,
  "hasPassword: !!user_password",
  "PWD=/home/app",
  "max_tokens=4096, token = tokens[0]",
  "secretName: shop-tls-2024",
  "key: user_profile_settings_panel_title",
  "token_url = 'https://example.com/oauth2/token'",
  "https://user:password@example.com",
  "password=[PASSWORD_1] in postgres://app:[PASSWORD_2]@db.example.com/shop",
])("leaves %j alone", async (text) => {
  expect(await found(text)).toEqual([]);
});

test.each([" / ", " | ", ":"])("finds the password that follows a login's address after %j", async (gap) => {
  expect(await found(`Shop login: ana@example.org${gap}${CHOSEN}, thanks`)).toEqual([
    ["pii.email", "ana@example.org"],
    ["secret.password", CHOSEN],
  ]);
});

test.each([
  "For login help: ana@example.org / 020 7946 0958",
  "Login trouble? ana@example.org | bo2@example.org",
  "My credentials fail on git@example.com:shop2/site.git",
  "login to root@example.com:backup2.tar",
  "ana@example.org / Building42",
])("finds no password in %j", async (text) => {
  expect((await found(text)).map(([rule]) => rule)).not.toContain("secret.password");
});

test.each([
  "PASSWORD_FILE=/run/secrets/db1",
  "PASSWORD_MIN_LENGTH=12345678",
  "{ changePassword: '/settings/password' }",
  'password: "RESET_REQUIRED"',
  "password = form.password2",
  `TOKEN_ID=${fake(24)}`,
  `Fixed the token refresh in commit: ${fake(40, "hex")}`,
  `Refresh the token\n${fake(40, "hex")} Add a login page`,
  `"src/auth/token.ts": "${fake(32, "hex")}"`,
  `nextPageToken("${fake(40)}")`,
  `auth failed, request id: ${fake(32)}`,
  `secret fingerprint = ${fake(43)}`,
  `heroku app id: ${fakeUuid()}`,
  `datadog_dashboard = "${fakeUuid()}"`,
  `Moved to twilio in commit: ${fake(40, "hex")}`,
  "net use Z: //files/share /user:shop *",
  "snmp-server community public RO",
  "git checkout PRD-1234-add-login-page-for-admin",
  "See BSA-AML-compliance-report-2024",
  "prf_output_length_in_bytes_for_tls12 = 48",
  `token transfer: 0x${fake(64, "hex")}`,
  "password_encryption = scram-sha-256",
  `kind: ConfigMap\ndata:\n  motd: ${btoa("good morning")}`,
  "- name: PASSWORD_POLICY\n  value: strict12",
  `commit_${fake(40, "hex")} chatcmpl-${fake(29)} user_${fake(27)} pk_live_${fake(40)}`,
])("names no secret in %j", async (text) => {
  expect(await found(text)).toEqual([]);
});
