import { describe, expect, test } from "vitest";
import { SCHEMES } from "../../../src/engine/rules/pii/national-schemes";
import { found, marked } from "./found";

const EXAMPLES: Record<string, string[]> = {
  "pii.email": [
    "Mail «ana.ruiz@example.com».",
    "to='«d.o'brien@example.ie»'",
    "请发到«wei@example.cn»谢谢",
    "Почта: «иван.петров@example.ru»",
    String.raw`"Regards\n«sam@example.org»"`,
    "https://example.com/join?who=«kim%40example.org»&x=1",
    "Write to «kim&#64;example.org» today.",
    "I am «lee dot park at gmail dot com», thanks",
  ],
  "pii.phone": [
    "Try «+49 (0)30 901820» or «+81 3-1234-5678».",
    "«+1 415 555 0132» 2024 was my number",
    "«(212) 555-0188 x204» is the desk",
    '{"homePhone": "«4155550132»"}',
    "notify?phone=«+1 (601) 555-3213»",
    "«+1(415)555-0132» or «415 555 0133»",
    "tlf: «40612345»",
    "Teléfono: «612 345 678»",
    "id,mobile\n7,«9876543210»\n8,«9123456780»",
    "هاتف «٠٥٠١٢٣٤٥٦٧»",
  ],
  "pii.card": [
    "«4242-4242-4242-4242» 12 29",
    "«4111 1111 1111 1111» «5555 5555 5555 4444»",
    "«4111 1111\n1111 1111»",
    "2024\n«4111 1111 1111 1111»\n«5555555555554444»",
    "my card is «4532 1111 2222 3333»",
    'item,card,total\ntea,"«4,111,111,111,111,111»","4,111,111,111,111,111"',
    "item;Karte\ntea;«5.555.555.555.554.444»\njam;«378 282 246 310 005»",
    "«4111\u200b1111\u200b1111\u200b1111»",
  ],
  "pii.iban": ["«FR14 2004 1010 0505 0001 3M02 606» BIC PSSTFRPP", "to «BE68539007547034» then"],
  "pii.ssn": ["«078-05-1120» is my SSN", "| ssn | age |\n|---|---|\n| «078051120» | 41 |"],
  "pii.national_id": ["PESEL: «44051401359»", "my tax id is «12-3456789» and"],
  "pii.passport": ["passport (UK) no. «533380006» expires soon", "city;passport\nOslo;«C03005988»"],
  "pii.health_id": ["Seen today («MRN-2372932»)"],
  "pii.bank_account": ["Account: «8385179937», routing number «021000021»"],
  "pii.member_number": [
    "Her payroll number is «20-44817», if HR asks",
    '{"employee_id": "«E204417»"}',
    "team,Student ID\nred,«30188421»",
  ],
  "pii.vehicle": ["The number plate was «LB19 KXT» I think", "Kenteken: «47-XKD-9».", "VIN: «WVWZZZ1JZ3W386752», 2003"],
  "pii.ip": ["from «203.0.113.77»:443", "[«2001:db8::8a2e:370:7334»]:80", "ping «5.9.10.11»", "«1.2.3.4» is my IP"],
  "pii.private_ip": ["bind «::1» and «172.20.0.3»"],
  "pii.birth_date_field": ["Geburtsdatum: «3. März 1991»", "city,dob\nLyon,«1990-02-11»"],
  "pii.address_field": ["{'address': '«22 Quay Street, Galway»', 'paid': True}"],
  "pii.name_field": ["Full name: «Anna van der Berg» Age: 40", "<lastName>«McAllister»</lastName>"],
};

describe.each(Object.entries(EXAMPLES))("%s", (id, examples) => {
  test.each(examples)("finds exactly the marked ranges of %j", async (example) => {
    const { text, parts } = marked(example);
    const values = (await found(text)).filter(([rule]) => rule !== "injection.invisible");
    expect(values).toEqual(parts.map((part) => [id, part]));
  });
});

test.each(SCHEMES)("knows $country's $example", async ({ example }) => {
  const id = example.replace(/^[A-Za-z]{2,4} (?!\d\d \d\d \d\d)/, "");
  expect(await found(`Here: ${example}, thanks`)).toEqual([["pii.national_id", id]]);
});

test.each([
  "ISBN 978-0-306-40615-7",
  "order id 4111111111111111",
  "What is 2342929363894133 / 5?",
  "What is 210695298980 + 460510440838258?",
  'GET /images/sms.png HTTP/1.1" 200 82859',
  "2024-03-15 10:30:45.123456 +0100",
  "lat 51.5073509, lon -0.1277583",
  "It costs $1,250,000.00 or 1 250 000 kr",
  "numpy==1.26.4.1 and section 3.2.1.4",
  "np.dot(x@theta.transpose())",
  "root@web01.prod.local:~# ls",
  "text 12345678 to binary",
  "Mon téléphone coûte 1 299 000 francs",
  "Address: 1 byte each",
  "4111\n1111\n1111\n1111",
  "<Buffer 01 02 07 04 05 06>",
  "type: '2.5.29.14'",
  "MAC 00:1a:2b:3c:4d:5e",
  "@property\ndef size(self): return a @ b",
  "The phone costs 1299000 won",
  "name: Deploy Site\non: push",
  "first_name = models.CharField(max_length=30)",
  "FirstName: FirstName, LastName: string",
])("leaves %j alone", async (text) => {
  expect(await found(text)).toEqual([]);
});

test.each([
  ["passport", "pii.passport"],
  ["account number", "pii.bank_account"],
  ["patient id", "pii.health_id"],
  ["employee id", "pii.member_number"],
  ["employee_id", "pii.member_number"],
  ["studentId", "pii.member_number"],
])("a number under %j is found when the next cell starts with digits", async (heading, rule) => {
  expect(await found(`${heading},since,fee\n53338017,2024-03-01,5\n53338029,250,5`)).toEqual([
    [rule, "53338017"],
    [rule, "53338029"],
  ]);
});

test("a number that a data frame wrote with a decimal point is found without it", async () => {
  expect(await found("ssn,mobile,passport\n178051120.0,9876543210.0,533380017.0")).toEqual([
    ["pii.ssn", "178051120"],
    ["pii.phone", "9876543210"],
    ["pii.passport", "533380017"],
  ]);
});

test.each(["Total", "Grand Total", "Subtotal"])("a row named %j is nobody", async (label) => {
  expect(await found(`name,salary\nIngrid Obi,41\n${label},41`)).toEqual([["pii.name_field", "Ingrid Obi"]]);
});
