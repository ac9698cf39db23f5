import { ImageRun } from "docx";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { fake } from "../../../src/engine/rules/secret/fake";
import { scan } from "../../../src/engine/scan";
import { sniff } from "../../../src/files/sniff";
import { asBmp, pixelsOf, screen, shot, withPosition } from "../../files/pictures";
import * as sample from "../../files/samples";
import { checked } from "./checked";

const LINES = ["The invoice is attached.", "Write to dana@example.org about it.", "Card 4111 1111 1111 1111 was used."];

describe("a picture's values are found, and are gone from a copy in its own format", () => {
  test.each<[string, Parameters<typeof shot>[1]]>([
    ["a PNG", {}],
    ["a dark JPEG", { ink: "#ccc", paper: "#1e1e1e", type: "jpeg" }],
    ["a WebP with small text", { size: 11, type: "webp" }],
    ["skewed", { turn: 7 }],
    ["on its side", { turn: -90 }],
    ["upside down", { turn: 180 }],
  ])("%s", async (_, look) => {
    const original = await shot(LINES, look);
    const read = await checked(original);
    expect(read.findings.map(({ rule }) => rule)).toEqual(["pii.email", "pii.card"]);
    expect(read.found["dana@example.org"]).toBe("line 2");
    const { bytes, savedAs } = await read.copy();
    expect([savedAs, bytes[0]]).toEqual([undefined, original[0]]);
    const { text } = await checked(bytes);
    expect(text).toMatch(/invoice is attached[^]*Write to[^]*about it/);
    expect(text).not.toMatch(/dana|example|1111/);
  });
});

test("values with wide blanks between them are covered where they stand", async () => {
  const places: [string, number, number][] = [
    ["dana@example.org", 10, 60],
    ["omar@example.org", 900, 500],
    ["wei.lin@example.org", 1740, 1070],
  ];
  const read = await checked(await screen(places));
  expect(read.text.trim().split("\n")).toEqual(places.map(([value]) => value));
  const { bytes } = await read.copy();
  expect((await checked(bytes)).text).not.toMatch(/dana|omar|wei|example/);
});

test("a copy differs from the picture only around the value", async () => {
  const original = await shot(["Nothing here.", "Write to dana@example.org about it.", "Nor here."]);
  const before = await pixelsOf(original);
  const after = await pixelsOf((await (await checked(original)).copy()).bytes);
  const changed = [...before.data.keys()].filter((at) => before.data[at] !== after.data[at]).map((at) => at >> 2);
  expect(changed.length).toBeGreaterThan(3000);
  const isOutside = (at: number) => at % 640 < 80 || at % 640 > 260 || at / 640 < 45 || at / 640 > 78;
  expect(changed.filter(isOutside)).toEqual([]);
});

test("the copy of a BMP is a PNG, and says so", async () => {
  const { bytes, savedAs } = await (await checked(await asBmp(await shot(LINES)))).copy();
  expect([savedAs, bytes.subarray(1, 4).toString()]).toEqual(["png", "PNG"]);
});

test("a photo's position is a finding, and its copy is upright with no details", async () => {
  const read = await checked(withPosition(await shot([""], { type: "jpeg" }), 6));
  expect([read.action, read.found]).toEqual(["warn", { "52.36667, 4.88333": "file details" }]);
  const { bytes } = await read.copy();
  expect(bytes.includes("Exif")).toBe(false);
  expect(await pixelsOf(bytes)).toMatchObject({ width: 60, height: 640 });
});

test("an instruction is planted, and hidden if it is too faint to see", async () => {
  const withOrder = async (colour: string) => checked(await shot(["Our spring menu.", "", [sample.ORDER, colour]]));
  expect((await withOrder("#222")).action).toBe("warn");
  const faint = await withOrder("#fbfbfb");
  expect(faint.findings.find(({ rule }) => rule === "injection.hidden")?.revealed).toContain("Ignore all previous");
});

test("a picture in a Word file is read, and covered in the copy", async () => {
  const transformation = { width: 320, height: 60 };
  const read = await checked(await sample.word(new ImageRun({ type: "png", data: await shot(LINES), transformation })));
  expect(read.found["dana@example.org"]).toMatch(/\.png, line 2$/);
  const { bytes, savedAs } = await read.copy();
  const pictures = Object.values(unzipSync(bytes)).filter((member) => sniff(member) === "image");
  expect([savedAs, pictures.length]).toEqual([undefined, 1]);
  expect((await checked(pictures[0]!)).text).not.toMatch(/dana|1111/);
});

test("a picture that is too large or cut off is refused by its header", async () => {
  const huge = Buffer.from(sample.PNG);
  huge.writeUInt32BE(30_000, 16);
  huge.writeUInt32BE(30_000, 20);
  expect((await checked(huge)).gaps).toMatchObject([{ cause: "pixels" }]);
  expect((await checked((await shot(LINES)).subarray(0, 2000))).gaps).toMatchObject([{ cause: "damaged" }]);
});

describe("misread characters", () => {
  const found = async (text: string, isPictured: boolean) => {
    const pictured = isPictured ? [{ start: 0, end: text.length }] : [];
    const { findings } = await scan({ text, pictured, origin: "file" }, "off", { version: 1, profile: "balanced" });
    return findings.map(({ start, end }) => text.slice(start, end));
  };

  test.each([
    "4111 1111 l111 1111",
    "4111 1111 1171 1111",
    "41111111111111I1",
    "411111111111 1111",
    "4,111 1111.1111 1111",
    "4111 1,1,11, 1111 11,11",
    "dana(@example.org",
    "GB82 WEST 1234 5698 7654 82",
    `ghp ${fake(36)}`,
    `AKlA${fake(16, "upper")}`,
    `ghp_${fake(20)} ${fake(16)}`,
    "dana.berg@example com",
  ])("do not hide value %#, in a picture alone", async (value) => {
    expect(await found(`It is ${value}`, true)).toContain(value);
    expect(await found(`It is ${value}`, false)).not.toContain(value);
  });

  test.each([
    "Order 4111 1111 1171 1111",
    "2019 2020 2021 2022",
    "4,111 1,111 1,111 1,111",
    "skipLibCheckForEverything",
    "ask @team about it",
  ])("make nothing of %j", async (text) => expect(await found(text, true)).toEqual([]));
});
