import { colord, extend, type Colord } from "colord";
import names from "colord/plugins/names";

extend([names]);

export type Declarations = Map<string, string>;

/** What an element hands down to its children. */
export interface Look {
  /** Hidden in a way that no child can undo. */
  gone: boolean;
  invisible: boolean;
  fontPixels: number;
  color?: Colord;
  /** `null` under a picture or a gradient. */
  background?: Colord | null;
}

export const PLAIN_LOOK: Look = { gone: false, invisible: false, fontPixels: 16 };

const TINY_PIXELS = 2;
const FAR_PIXELS = 999;
/** The largest difference in any colour channel that still reads as the same colour. */
const SAME_COLOUR = 16;
const UNITS: Record<string, number> = { pt: 4 / 3, em: 16, rem: 16, in: 96, cm: 38, mm: 3.8, vw: 13, vh: 8 };

export function parseDeclarations(css: string): Declarations {
  const pairs = css
    .split(";")
    .map((declaration) => declaration.toLowerCase().replace("!important", "").split(/:(.*)/s));
  return new Map(pairs.flatMap(([name = "", value]) => (value ? [[name.trim(), value.trim()] as const] : [])));
}

function pixels(length: string | undefined, relativeTo?: number): number {
  const unit = /[a-z%]+$/.exec(length ?? "")?.[0] ?? "";
  const relative = relativeTo === undefined ? undefined : { em: relativeTo, "%": relativeTo / 100 }[unit];
  return parseFloat(length ?? "") * (relative ?? UNITS[unit] ?? 1);
}

function colourOf(value: string | undefined): Colord | undefined {
  const colour = colord(value ?? "");
  return colour.isValid() ? colour : undefined;
}

function isGone(style: Declarations): boolean {
  const length = (name: string): number => pixels(style.get(name));
  const positioned = /absolute|fixed|relative/.test(style.get("position") ?? "");
  const clipped = ["overflow", "overflow-x", "overflow-y"].some((name) => /hidden|clip/.test(style.get(name) ?? ""));
  return (
    style.get("display") === "none" ||
    style.get("mso-hide") === "all" ||
    parseFloat(style.get("opacity") ?? "") < 0.05 ||
    (clipped && ["width", "height", "max-width", "max-height"].some((name) => length(name) <= 1)) ||
    (positioned &&
      ["left", "top", "right", "bottom"].some(
        (name) => Math.abs(length(name)) >= 4 * FAR_PIXELS || length(name) <= -FAR_PIXELS,
      )) ||
    ["text-indent", "margin-left", "margin-top"].some((name) => length(name) <= -FAR_PIXELS) ||
    /^rect\((?:[01](?:px)?[ ,]*){4}\)/.test(style.get("clip") ?? "") ||
    /inset\((?:50|100)%\)|circle\(0(?:px|%)?[ )]/.test(style.get("clip-path") ?? "") ||
    /scale[xy]?\(0\)|translate[xy]?\(-\d{4}/.test(style.get("transform") ?? "")
  );
}

export function lookOf(parent: Look, style: Declarations): Look {
  const background = colourOf(style.get("background-color") ?? style.get("background"));
  const pictured = /url\(|gradient\(/.test(`${style.get("background")}${style.get("background-image")}`);
  const visibility = style.get("visibility");
  const fontPixels = pixels(style.get("font-size"), parent.fontPixels);
  return {
    gone: parent.gone || isGone(style),
    invisible: visibility ? visibility !== "visible" : parent.invisible,
    fontPixels: Number.isNaN(fontPixels) ? parent.fontPixels : fontPixels,
    color: colourOf(style.get("color")) ?? parent.color,
    background: pictured ? null : background && background.alpha() > 0.5 ? background : parent.background,
  };
}

/** `page` is the background to assume where the markup gives none. */
export function isUnseen({ gone, invisible, fontPixels, color, background }: Look, page: Colord | undefined): boolean {
  if (gone || invisible || fontPixels <= TINY_PIXELS) return true;
  if (!color || background === null) return false;
  const ink = color.toRgb();
  const paper = (background ?? page)?.toRgb();
  return (
    ink.a < 0.05 ||
    (!!paper && (["r", "g", "b"] as const).every((channel) => Math.abs(ink[channel] - paper[channel]) <= SAME_COLOUR))
  );
}

export const WHITE = colord("#fff");
