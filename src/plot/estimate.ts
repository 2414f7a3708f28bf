// The size of a text where no browser can measure it. The reader's font is unknown, so the widths are a wide font's.
import type { Size } from "./elements";

/** The width of each kind of character, in ems. */
const WIDTHS: [RegExp, number][] = [
  [/\p{Mark}/u, 0],
  [/[ijlIJ.,:;'| ]/, 0.32],
  [/[frt()\-/!]/, 0.41],
  [/[csz]/, 0.55],
  [/\p{Extended_Pictographic}/u, 1.3],
  [/[mMW@%—…жмшщыюфЖМШЩЮ\u2e80-\u{3ffff}]/u, 1],
  [/[w&+<=>#\p{Uppercase_Letter}]/u, 0.78],
];
const USUAL_WIDTH = 0.64;
const BOLD = 1.14;
const LINE_HEIGHT = 1.2;

const widthOf = (character: string): number =>
  WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? USUAL_WIDTH;

/** What an element's own style or attribute says of one part of its font, such as `size`. */
function fontOf(element: Element, part: string): string {
  const declared = new RegExp(`(?:^|;)\\s*font(?:-${part})?\\s*:([^;]*)`).exec(
    element.getAttribute("style") ?? "",
  );
  return declared?.[1] ?? element.getAttribute(`font-${part}`) ?? "";
}

function fontSizeOf(element: Element | null): number {
  if (!element) return 10;
  const given = fontOf(element, "size");
  const [, amount, unit = "px"] = /([\d.]+)(px|pt|r?em|%)/.exec(given) ?? /^\s*([\d.]+)$/.exec(given) ?? [];
  const inherited = fontSizeOf(element.parentElement);
  const units = { px: 1, pt: 4 / 3, rem: 16, em: inherited, "%": inherited / 100 };
  return amount ? Number(amount) * units[unit as keyof typeof units] : inherited;
}

function hasFont(element: Element | null, part: string, value: RegExp): boolean {
  return (
    element !== null && (value.test(fontOf(element, part)) || hasFont(element.parentElement, part, value))
  );
}

export function estimate(text: Element): Size {
  // Plot makes a `tspan` for each of several lines, whose `dy` is its distance from the line above.
  const spans = [...text.querySelectorAll("tspan")];
  const own = [...text.childNodes].filter((node) => node.nodeType === node.TEXT_NODE);
  const isMonospace = hasFont(text, "family", /mono|courier/i);
  const widths = [spans.length > 0 ? [] : own, ...spans.map((span) => [span])].map((nodes) =>
    [...nodes.map((node) => node.textContent).join("")].reduce(
      (sum, character) => sum + Math.max(widthOf(character), isMonospace ? USUAL_WIDTH : 0),
      0,
    ),
  );
  const em = fontSizeOf(text);
  const weight = hasFont(text, "weight", /bold|\b[6-9]00\b/) ? BOLD : 1;
  const height =
    em * spans.reduce((sum, span) => sum + parseFloat(span.getAttribute("dy") ?? "0"), LINE_HEIGHT);
  return { width: em * weight * Math.max(...widths), height, top: -height / 2 };
}
