import { LIMITS, MORE_MEMORY, pastLimit } from "../limits";
import { Misread } from "../misread";

/** A slice of a string keeps the whole of it alive, and a copy does not. */
export function detached<T>(value: T): T {
  // V8 copies the shortest slices itself.
  return typeof value === "string" && value.length < 13 ? value : JSON.parse(JSON.stringify(value));
}

/**
 * Numbers the different names of groups or of parts from 0, in the order in which they come.
 * Unicode can write "é" as one character or as two. Both are one name, which keeps the spelling that came first.
 */
export class NameTable {
  readonly names: string[] = [];
  private readonly numbers = new Map<string, number>();

  /** `bytes` is roughly what each name costs beside its text, here and in whatever is then done with it. */
  constructor(
    private readonly noun: string,
    private readonly bytes: number,
    private memory = LIMITS.memory,
  ) {}

  numberOf(name: string): number {
    const known = this.numbers.get(name) ?? this.numbers.get(name.normalize());
    if (known !== undefined) return known;
    const { length } = this.names;
    if (length === LIMITS.names) throw pastLimit("the file", length, this.noun);
    if ((this.memory -= this.bytes + 2 * name.length) < 0)
      throw new Misread(
        `there is no memory for more than ${length.toLocaleString("en")} ${this.noun}; ${MORE_MEMORY}`,
      );
    this.names.push(detached(name));
    this.numbers.set(this.names[length].normalize(), length);
    return length;
  }
}
