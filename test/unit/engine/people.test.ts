import { expect, test } from "vitest";
import { parsePolicy } from "../../../src/engine/policy/parse";
import { scan } from "../../../src/engine/scan";
import { firstOf, modelFinding } from "../model/stand-in";
import { marked } from "../rules/found";

/** The model finds the names in «», and takes those that begin with * for public ones. */
async function redacted(example, policy = {}) {
  const { text, parts } = marked(example.replaceAll("«*", "«"));
  const isPublic = (name) => example.includes(`«*${name}`);
  const model = modelFinding(
    {
      "pii.name": firstOf(...parts.filter((name) => !isPublic(name))),
      "pii.public_name": firstOf(...parts.filter(isPublic)),
    },
    {},
    { "Nora Roberts": "known" },
  );
  const verdict = await scan({ text }, model, parsePolicy(policy));
  return verdict.redacted.replace(/\[(P)ERSON_(\d+)\]|\[(U)SERNAME_(\d+)\]/g, "$1$2$3$4");
}

test.each([
  ["«Nora Vik» left. Nora, Ms Vik, VIK/NORA and Vik, Nora are one.", "P1 left. P1, Ms P1, P1 and P1 are one."],
  ["«Nora Vik» left. Nora\u00a0Vik and Vik,\u202fNora are one.", "P1 left. P1 and P1 are one."],
  ["«Nora Vik» and «Nora Sand» met. Sand spoke, then Nora.", "P1 and P2 met. P2 spoke, then P3."],
  ["«Jon Ekdal» is the father of «Jon Ekdal Jr».", "P1 is the father of P2."],
  ["«Nora Vik» reads «*Nora Roberts».", "P1 reads Nora Roberts."],
  ["«Will Hart» is in. Will you ask Will? I will.", "P1 is in. Will you ask P1? I will."],
  ["«June Adeyemi» starts on 3 June, so welcome June.", "P1 starts on 3 June, so welcome P1."],
  ["Dear «Sirs», please pay «Nora Vik».", "Dear Sirs, please pay P1."],
  ["«Tom Baker» is no baker, and tomorrow is fine.", "P1 is no baker, and tomorrow is fine."],
  ["«José Núñez»: /home/jose/x, github.com/jnunez88, Jose_Nunez_CV.pdf", "P1: /home/U1/x, github.com/U2, U3_CV.pdf"],
  ["«Ольга Панина» в отпуске. Напиши Ольге.", "P1 в отпуске. Напиши P1."],
  ["«林雨桐»请假了，告诉雨桐和林雨桐的经理。", "P1请假了，告诉P1和P1的经理。"],
  ["«박서준»에게 보내 줘. 서준은 내일 와.", "P1에게 보내 줘. P1은 내일 와."],
])("%s", async (example, expected) => {
  expect(await redacted(example)).toBe(expected);
});

test("the fields of a record keep their own placeholders, so that it comes back as it was", async () => {
  expect(await redacted("first_name,last_name\nNora,Vik\nNora,Sand\n\nIs «Nora Vik» in it?")).toBe(
    "first_name,last_name\nP1,P2\nP1,P3\n\nIs P4 in it?",
  );
});

test.each([
  ["surname,first_name\nVik,Nora\nSand,Ola", "surname,first_name\nP1,P2\nP3,P4", "P5"],
  ["surname,email\nVik,nora@example.org\nSand,ola@example.org", "surname,email\nP1,[EMAIL_1]\nP2,[EMAIL_2]", "P3"],
  ["left,right,hours\nvik,nora,4\nsand,ola,5", "left,right,hours\nP1,P1,4\nsand,ola,5", "P1"],
])("a name that is written again takes no cell from the table %j", async (table, expected, person) => {
  expect(await redacted(`${table}\n\nIs «Nora Vik» in it?`)).toBe(`${expected}\n\nIs ${person} in it?`);
});

test("an address from an earlier message takes no cell from a table", async () => {
  const known = [{ rule: "pii.address", value: "14 Harcourt Road,Leeds" }];
  const text = "left,right,hours\n14 Harcourt Road,Leeds,4\nDepot,York,5";
  const verdict = await scan({ text }, { detect: async () => [] }, parsePolicy({}), undefined, { known });
  expect(verdict.redacted).toBe("left,right,hours\n[ADDRESS_1],[ADDRESS_2],4\nDepot,York,5");
});

test("a name on the allow list does not hide its parts", async () => {
  expect(await redacted("«Nora Vik» is me, Nora.", { allow: ["Nora Vik"] })).toBe("Nora Vik is me, Nora.");
});

test("a password is hidden wherever it is repeated, unless it is its program's name", async () => {
  const password = ["Maple", "72"].join("#");
  expect(await redacted(`DB_PASSWORD=${password}\nrefused: ${password}`)).toBe(
    "DB_PASSWORD=[PASSWORD_1]\nrefused: [PASSWORD_1]",
  );
  expect(await redacted("POSTGRES_PASSWORD=postgres\nimage postgres")).toContain("image postgres");
});
