import { strToU8, unzipSync, zipSync } from "fflate";
import { degrees, PDFName, PDFString } from "pdf-lib";
import * as docx from "docx";
import { describe, expect, test } from "vitest";
import { marking } from "../../../src/engine/rules/custom/marking";
import { scan } from "../../../src/engine/scan";
import * as sample from "../../files/samples";
import { checked } from "../files/checked";

const check = (text: string, policy = {}) =>
  scan({ text, origin: "pasted" }, "off", { version: 1, profile: "balanced", ...policy });
const actionOf = async (text: string, policy = {}) => (await check(text, policy)).action;
const BODY = "The plant closes in spring.";
const ID = "2096f6a2-0000-48be-b329-b73aaa526e5d";
const label = (name: string) => `msip_labels: MSIP_Label_${ID}_Enabled=True; MSIP_Label_${ID}_Name=${name}; x`;

test.each([
  ...marking.examples.match,
  "**Confidential**",
  "C O N F I D E N T I A L",
  "Harlow Freight Ltd Confidential Page 3 of 9",
  "© 2026 Harlow Freight. All rights reserved. Confidential",
  "ATTORNEY-CLIENT PRIVILEGED / ATTORNEY WORK PRODUCT",
  "Classification: internal use only",
  "Subject: [CONFIDENTIAL] the plan",
  "Sum this up: STRICTLY CONFIDENTIAL Board paper",
  "TLP:AMBER+STRICT",
  "Classification: Restricted",
  "// Copyright 2026 Harlow Freight. Proprietary and confidential. Do not copy.",
  "绝密资料",
  "Streng vertraulich",
  "Solo para uso interno",
  "Strictement confidentiel",
  "ESTRITAMENTE CONFIDENCIAL",
  "【社外秘】来期の計画",
  "内部资料",
  label("Highly Confidential"),
  label("Board"),
])("asks about %j, at the top or the foot, and hides nothing", async (banner) => {
  for (const text of [`${banner}\n${BODY}`, `${BODY}\n\n${banner}`]) {
    expect(await check(text)).toMatchObject({ action: "warn", redacted: text });
  }
});

test.each([
  ...marking.examples.ignore,
  "PRIVILEGED AND CONFIDENTIAL: This email is intended only for the addressee.",
  "CONFIDENTIAL\nIf you have received this message in error, delete it.",
  "12. CONFIDENTIAL INFORMATION",
  'Papers marked "Confidential" are returned on request.',
  "Should I write Confidential or Internal only?",
  "TLP:CLEAR",
  "Salary: Confidential",
  "client_type: confidential",
  label("Public"),
  label("Secret").replace("True", "False"),
])("%j is no marking", async (line) => {
  expect(await actionOf(`${BODY}\n${line}`)).toBe("allow");
});

test("strict blocks, and a reply is left alone", async () => {
  expect(await actionOf("CONFIDENTIAL", { profile: "strict" })).toBe("block");
  expect((await scan({ text: "CONFIDENTIAL", origin: "reply" }, "off", { version: 1, profile: "strict" })).action).toBe(
    "allow",
  );
});

describe("a policy's list", () => {
  const markings = [
    { name: "Gold Circle", action: "block" },
    { name: "Confidential", action: "log" },
    { name: ID.toUpperCase(), action: "block" },
  ];

  test.each([
    ["GOLD CIRCLE | Page 2", "block"],
    ["We joined the Gold Circle in May.", "allow"],
    ["CONFIDENTIAL", "log"],
    ["HIGHLY CONFIDENTIAL", "warn"],
    [label("Public"), "block"],
  ])("gives %j the action %s", async (text, action) => {
    expect(await actionOf(text, { markings })).toBe(action);
    expect(await actionOf(text, { locks: { markings } })).toBe(action);
  });

  test("of the person's cannot lift a lock, and the organisation's holds through a pause", async () => {
    expect(await actionOf("CONFIDENTIAL", { markings, locks: { groups: { markings: "block" } } })).toBe("block");
    expect(await actionOf("GOLD CIRCLE", { markings, paused: true })).toBe("allow");
    expect(await actionOf("GOLD CIRCLE", { locks: { markings }, paused: true })).toBe("block");
  });
});

describe("in a file", () => {
  const withPart = async (name: string, xml: string) =>
    zipSync({ ...unzipSync(await sample.word(BODY)), [name]: strToU8(xml) });
  const property = (name: string) =>
    `<Properties><property name="MSIP_Label_${ID}_Name"><vt:lpwstr>${name}</vt:lpwstr></property></Properties>`;
  const list = (removed: number) => `<clbl:labelList><clbl:label id="{${ID}}" removed="${removed}"/></clbl:labelList>`;
  const footer = new docx.Footer({ children: [new docx.Paragraph("Harlow Freight | Internal use only")] });
  const sections = [{ footers: { default: footer }, children: [new docx.Paragraph(BODY)] }];
  const named = (document) => document.getInfoDict().set(PDFName.of(`MSIP_Label_${ID}_Name`), PDFString.of("Board"));

  test.each([
    ["a footer", () => docx.Packer.toBuffer(new docx.Document({ creator: "Office", sections })), "warn"],
    ["a watermark", () => sample.pdf("CONFIDENTIAL", { rotate: degrees(45), size: 60, y: 200 }), "warn"],
    ["a label", () => withPart("docProps/custom.xml", property("Board")), "warn"],
    ["an open label", () => withPart("docProps/custom.xml", property("General")), "allow"],
    ["a label with no name", () => withPart("docMetadata/LabelInfo.xml", list(0)), "warn"],
    ["a label that was taken off", () => withPart("docMetadata/LabelInfo.xml", list(1)), "allow"],
    ["a PDF's label", () => sample.pdf(BODY, {}, named), "warn"],
    [
      "a mail's label",
      () =>
        `Subject: Plan\r\nMIME-Version: 1.0\r\nDate: Mon, 2 Mar 2026 10:00:00 +0000\r\n${label("Board")}\r\n\r\n${BODY}`,
      "warn",
    ],
  ])("%s", async (_, file, action) => {
    const { findings } = await checked(await file());
    expect(findings.map(({ rule, action }) => [rule, action])).toEqual(action === "warn" ? [[marking.id, action]] : []);
  });
});
