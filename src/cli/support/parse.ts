// Parsers for the values of flags. Commander names the flag in front of what they throw.
import { InvalidArgumentError } from "commander";
import { MAX_DIMENSIONS } from "../../input/options";

export function refuse(message: string): never {
  throw new InvalidArgumentError(message);
}

export const split = (text: string): string[] => text.split(",").map((item) => item.trim());

export function parser(expected: string, holds: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const plain = text.replace(/(?<=\d)_(?=\d)/g, "");
    if (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) && holds(Number(plain))) return Number(plain);
    return refuse(`It must be ${expected}.`);
  };
}

const between = (least: number, most: number) => (value: number) =>
  Number.isSafeInteger(value) && value >= least && value <= most;

export const parseCount = parser("a whole number, such as 50000 or 1e6", between(0, Infinity));
export const parsePositive = parser("a whole number, 1 or more", between(1, Infinity));
export const parseInteger = parser("an integer", Number.isSafeInteger);
export const parseAmount = parser("a number, 0 or more", (value) => value >= 0 && value < Infinity);
export const parseThreads = parser("a whole number from 1 to 256", between(1, 256));
export const parseDimensions = parser(
  `a whole number from 1 to ${MAX_DIMENSIONS}`,
  between(1, MAX_DIMENSIONS),
);

export const isIndexList = (text: string): boolean => /^[-\d,\s]*$/.test(text);

/** For a flag that takes a column or a list of indices. Lists add up; anything else replaces what came before. */
export function joinIndices(value: string, earlier?: string): string {
  return earlier !== undefined && isIndexList(`${earlier},${value}`) ? `${earlier},${value}` : value;
}

/** For a flag that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
