// Writes a PDF of pictures with unpainted text on them, as scanners do. The syntax is that of ISO 32000-1.
import { strToU8, zlibSync } from "fflate";
import { joinedBytes } from "../bytes";
import { pointIn } from "../pictures/geometry";
import type { Line } from "../pictures/lines";

export interface DrawnPage {
  width: number;
  height: number;
  /** A JPEG. */
  picture: { data: Uint8Array; width: number; height: number };
  lines: Line[];
}

const LETTER_WIDTH = 0.6;
/** A font's codes from here up stand for whichever characters the text needs. */
const FIRST_FREE = 128;

const figure = (value: number): string => value.toFixed(2);
const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, "0");

/** Gives each character a font and a code. The letters are never painted, so one face does for every script. */
class Alphabet {
  readonly extra = new Map<string, number>();

  codeOf(character: string): { font: number; code: number } {
    if (/[ -~]/.test(character)) return { font: 0, code: character.charCodeAt(0) };
    const index = this.extra.get(character) ?? this.extra.size;
    this.extra.set(character, index);
    return { font: Math.floor(index / FIRST_FREE), code: FIRST_FREE + (index % FIRST_FREE) };
  }

  /** For each font, what its codes mean. */
  maps(): string[] {
    const characters = [...this.extra.keys()];
    return Array.from({ length: Math.floor(characters.length / FIRST_FREE) + 1 }, (_, font) => {
      const entries = characters.slice(font * FIRST_FREE, (font + 1) * FIRST_FREE).map((character, at) => {
        const units = character.split("").map((unit) => hex(unit.charCodeAt(0), 4));
        return `1 beginbfchar <${hex(FIRST_FREE + at, 2)}> <${units.join("")}> endbfchar`;
      });
      return [
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /Text def /CMapType 2 def",
        "1 begincodespacerange <00> <ff> endcodespacerange 1 beginbfrange <20> <7e> <0020> endbfrange",
        ...entries,
        "endcmap CMapName currentdict /CMap defineresource pop end end",
      ].join("\n");
    });
  }
}

function textOperators({ text, box }: Line, pageHeight: number, alphabet: Alphabet): string {
  const characters = [...text.replace(/\s/g, " ")];
  if (characters.length === 0) return "";
  const size = Math.min(0.8 * box.height, 40);
  const along = box.width / (LETTER_WIDTH * characters.length);
  const { x, y } = pointIn(box, -box.width / 2, 0.3 * size);
  const cos = Math.cos(box.angle);
  const sin = Math.sin(box.angle);
  const matrix = [along * cos, -along * sin, size * sin, size * cos, x, pageHeight - y].map(figure).join(" ");
  const runs: { font: number; codes: string }[] = [];
  for (const { font, code } of characters.map((character) => alphabet.codeOf(character))) {
    if (runs.at(-1)?.font !== font) runs.push({ font, codes: "" });
    runs.at(-1)!.codes += hex(code, 2);
  }
  return `${matrix} Tm ${runs.map(({ font, codes }) => `/F${font} 1 Tf <${codes}> Tj`).join(" ")}`;
}

function fileOf(objects: (string | Uint8Array)[][]): Uint8Array {
  const parts: Uint8Array[] = [strToU8("%PDF-1.4\n%\xe2\xe3\xcf\xd3\n", true)];
  let length = parts[0]!.length;
  const add = (part: string | Uint8Array): void => {
    parts.push(typeof part === "string" ? strToU8(part) : part);
    length += parts.at(-1)!.length;
  };
  const rows = objects.map((object, at) => {
    const row = `${String(length).padStart(10, "0")} 00000 n \n`;
    [`${at + 1} 0 obj\n`, ...object, "\nendobj\n"].forEach(add);
    return row;
  });
  const size = objects.length + 1;
  const trailer = `trailer\n<< /Size ${size} /Root 1 0 R >>\nstartxref\n${length}\n%%EOF\n`;
  add(`xref\n0 ${size}\n0000000000 65535 f \n${rows.join("")}${trailer}`);
  return joinedBytes(parts);
}

export function writePdf(pages: DrawnPage[]): Uint8Array {
  // The page tree and the fonts are the second and third objects, and are filled in last.
  const objects: (string | Uint8Array)[][] = [["<< /Type /Catalog /Pages 2 0 R >>"], [], []];
  const add = (...parts: (string | Uint8Array)[]): string => `${objects.push(parts)} 0 R`;
  const stream = (entries: string, bytes: Uint8Array): string =>
    add(`<< ${entries} /Length ${bytes.length} >>\nstream\n`, bytes, "\nendstream");
  const packed = (text: string): string => stream("/Filter /FlateDecode", zlibSync(strToU8(text)));
  const alphabet = new Alphabet();

  const kids = pages.map(({ width, height, picture, lines }) => {
    const kind = "/Subtype /Image /ColorSpace /DeviceRGB /BitsPerComponent 8 /Filter /DCTDecode";
    const image = stream(`${kind} /Width ${picture.width} /Height ${picture.height}`, picture.data);
    const text = lines.map((line) => textOperators(line, height, alphabet)).join("\n");
    const contents = packed(`q ${figure(width)} 0 0 ${figure(height)} 0 0 cm /Picture Do Q\nBT 3 Tr\n${text}\nET`);
    const resources = `/Resources << /Font 3 0 R /XObject << /Picture ${image} >> >>`;
    const box = `/MediaBox [0 0 ${figure(width)} ${figure(height)}]`;
    return add(`<< /Type /Page /Parent 2 0 R ${box} ${resources} /Contents ${contents} >>`);
  });
  const face = "/Type /Font /Subtype /Type1 /BaseFont /Courier /Encoding /WinAnsiEncoding";
  const widths = `/FirstChar 0 /LastChar 255 /Widths [${`${1000 * LETTER_WIDTH} `.repeat(256)}]`;
  const fonts = alphabet.maps().map((map, at) => `/F${at} ${add(`<< ${face} ${widths} /ToUnicode ${packed(map)} >>`)}`);
  objects[1] = [`<< /Type /Pages /Count ${kids.length} /Kids [${kids.join(" ")}] >>`];
  objects[2] = [`<< ${fonts.join(" ")} >>`];
  return fileOf(objects);
}
