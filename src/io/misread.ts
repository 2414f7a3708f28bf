import type { Hint } from "./types";

/** A fault in a file, found by code that does not know the file's name. `scan` adds the place. */
export class Misread extends Error {
  constructor(
    message: string,
    /** The cell at fault, counted from 0. */
    readonly column?: number,
    readonly hints: Hint[] = [],
  ) {
    super(message);
  }
}

/** The columns name no box. The reader goes on to guess what they hold. */
export class NoBox extends Misread {}

/** A cell or a name as a message shows it: short, and with nothing that a terminal would act on. */
export function quote(value: unknown): string {
  const text =
    typeof value === "object" && value ? (Array.isArray(value) ? "a list" : "an object") : String(value);
  const short = printable(text.length > 40 ? `${text.slice(0, 40)}…` : text);
  return typeof value === "string" ? `"${short}"` : short;
}

export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}
