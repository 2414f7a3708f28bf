// The room that a line of text takes in Arial, or in whichever font stands in for the characters that Arial lacks.
// Where the width is not known it errs on the wide side, since a gap does less harm than an overlap.
import pixelWidth from "string-pixel-width";

/** Widths in ems, by the first pattern that fits. They hold for the fonts of the Noto and DejaVu families too. */
const WIDTHS: [RegExp, number][] = [
  // It turns the character before it into an emoji.
  [/\ufe0f/u, 0.8],
  [/[\p{Mn}\p{Me}\p{Cf}]/u, 0],
  [/[‘’‚ʻʼʽʾʿıłŀ·¡іїјιίϊΐІЇΙ]/u, 0.34],
  [/[–«»øðđħəßþσ]/u, 0.62],
  [/[жмфшщъыюљњωώφψπæœЂЋ]/u, 0.95],
  [/[ЖФШЩЫЮЉЊÆŒ—…№]/u, 1.1],
  [/[Ǆ-ǌǱ-ǳǶѨѼ]/u, 1.5],
  [/[а-џґα-ώάέήί]/u, 0.6],
  [/[Ѐ-ЯҐΑ-ΩŁØĐÐÞĦƏ]/u, 0.84],
  [/[\p{sc=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\u3000-\u303f\uff01-\uff60]/u, 1.03],
  [/\p{Regional_Indicator}/u, 1],
  [/[\p{Extended_Pictographic}\p{Emoji_Modifier}]/u, 1.4],
  [/\p{sc=Hebrew}/u, 0.7],
  [/[\u0633-\u0636]/u, 1.3],
  [/[\u0600-\u06ff\p{sc=Thai}\p{sc=Lao}]/u, 0.86],
  [/[\p{sc=Armenian}\p{sc=Georgian}\p{sc=Devanagari}\p{sc=Bengali}\p{sc=Gujarati}\p{sc=Gurmukhi}]/u, 0.95],
  [/[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]/u, 1.1],
  // Ligatures of whole words, long dashes, and cuneiform.
  [/[\ufdf0-\ufdfd\u2e3a\u2e3b\p{sc=Cuneiform}]/u, 10],
];
const UNKNOWN_WIDTH = 1.4;
/** The ems by which some letters are wider than their base: those with a horn, ď, ľ, ť, any accented i, and rare ones. */
const WIDENINGS: [RegExp, number][] = [
  [/[ơưďľťìíîïĩīĭįǐ\u1e00-\u1eff]/, 0.12],
  [/[ƠƯ\u01cd-\u0217\u021e-\u0233]/, 0.2],
];
/** The library's widths are rounded to hundredths of an em. */
const ROUNDING = 0.005;

/** Scripts that keep to Arial's line. */
const LOW =
  /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Hebrew}]*$/u;
/** Spare width in ems, which keeps a text that is level with its dot from touching it. */
export const SPARE = 0.15;
const LINE_HEIGHT = 1.2;
const TALL_LINE_HEIGHT = 1.6;

/** The widths found so far, by code point. */
const known = new Map<number, number>();
const PLAIN_WORDS = /^[!-~]+( [!-~]+)*$/;

function widthOf(character: string): number {
  const [base] = character.normalize("NFD");
  const lookUp = (table: [RegExp, number][]): number | undefined =>
    table.find(([pattern]) => pattern.test(character))?.[1];
  if (base > "~") return lookUp(WIDTHS) ?? UNKNOWN_WIDTH;
  return pixelWidth(base, { font: "arial", size: 1 }) + ROUNDING + (lookUp(WIDENINGS) ?? 0);
}

/** A name as it is drawn: on one line, with its accents composed. */
export function oneLine(text: string): string {
  if (PLAIN_WORDS.test(text)) return text;
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .normalize("NFC");
}

/** The size in ems of a text from `oneLine`. */
export function measure(text: string): { width: number; height: number } {
  if (text === "") return { width: 0, height: 0 };
  let width = SPARE;
  let ascii = true;
  for (let i = 0; i < text.length; i++) {
    const code = text.codePointAt(i)!;
    if (code > 0xffff) i++;
    if (code > 0x7f) ascii = false;
    width += known.get(code) ?? known.set(code, widthOf(String.fromCodePoint(code))).get(code)!;
  }
  return { width, height: ascii || LOW.test(text) ? LINE_HEIGHT : TALL_LINE_HEIGHT };
}
