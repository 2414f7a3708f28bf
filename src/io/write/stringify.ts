import { isContainer, isObject } from "../json/values";

function isOrdinary(value: unknown): boolean {
  if (!isContainer(value)) return typeof value !== "bigint";
  return (
    !ArrayBuffer.isView(value) && (Array.isArray(value) ? value : Object.values(value)).every(isOrdinary)
  );
}

/** JSON text, also for the BigInts that hold a file's long integers, and with typed arrays as lists. */
export function stringify(value: unknown): string {
  if (typeof value === "bigint") return String(value);
  if (ArrayBuffer.isView(value)) return `[${(value as Float64Array).join()}]`;
  if (isOrdinary(value)) return JSON.stringify(value) ?? "null";
  if (Array.isArray(value)) return `[${value.map(stringify).join()}]`;
  const members = Object.entries(value as object).filter(([, member]) => member !== undefined);
  return `{${members.map(([key, member]) => `${JSON.stringify(key)}:${stringify(member)}`).join()}}`;
}

/** A list that is made as it is written, one item to a line. */
export class LazyList {
  constructor(readonly items: Iterable<unknown>) {}
}

/** The same in pieces, so that no string need hold a large result whole. */
function* stringifyInPieces(value: unknown): Generator<string> {
  if (value instanceof LazyList) {
    let separator = "";
    yield "[";
    for (const item of value.items) {
      yield `${separator}\n${stringify(item)}`;
      separator = ",";
    }
    yield separator ? "\n]" : "]";
  } else if (isObject(value) && !ArrayBuffer.isView(value)) {
    const members = Object.entries(value).filter(([, member]) => member !== undefined);
    yield "{";
    for (const [i, [key, member]] of members.entries()) {
      yield `${i > 0 ? "," : ""}${JSON.stringify(key)}:`;
      yield* stringifyInPieces(member);
    }
    yield "}";
  } else yield stringify(value);
}

export function* jsonDocument(value: unknown): Generator<string> {
  yield* stringifyInPieces(value);
  yield "\n";
}
