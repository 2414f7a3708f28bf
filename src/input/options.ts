import { HellyError } from "../errors";

export const MAX_DIMENSIONS = 8;

/** The names that every function on boxes takes. */
export const COMMON = ["algorithm", "backend", "closed", "dimensions", "seed", "onProgress"];
export const STOP = ["timeLimitMs", "shouldStop"];
export const SEARCH = [...STOP, "effort", "certificate"];
export const CONSTRAINTS = ["weights", "groups", "fixed", "obstacles", "start"];

/** What a value must be: in words, for the message, and as a test. */
export type Rule = [expected: string, holds: (value: unknown) => boolean];

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
const isWhole = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;

export const OBJECT: Rule = ["an object", (value) => show(value) === "an object"];
const FLAG: Rule = ["true or false", (value) => typeof value === "boolean"];
const CALLBACK: Rule = ["a function", (value) => typeof value === "function"];
const LIST: Rule = ["an array", isList];
const AMOUNT: Rule = [
  "a finite number, 0 or more",
  (value) => Number.isFinite(value) && (value as number) >= 0,
];
export const WHOLE: Rule = ["a whole number, 0 or more", isWhole];
export const oneOf = (names: readonly string[]): Rule => [
  names.length > 1 ? `one of ${names.join(", ")}` : names[0],
  (value) => names.includes(value as string),
];

/** The rules of the main entry. Another entry may add its own. */
export const RULES: Record<string, Rule> = {
  algorithm: oneOf(["auto"]),
  backend: oneOf(["auto", "wasm", "js"]),
  closed: FLAG,
  dimensions: [
    `a whole number from 1 to ${MAX_DIMENSIONS}`,
    (value) => isWhole(value) && (value as number) >= 1 && (value as number) <= MAX_DIMENSIONS,
  ],
  seed: ["an integer", Number.isSafeInteger],
  onProgress: CALLBACK,
  shouldStop: CALLBACK,
  timeLimitMs: AMOUNT,
  effort: AMOUNT,
  certificate: FLAG,
  weights: LIST,
  groups: LIST,
  fixed: LIST,
  obstacles: LIST,
  start: LIST,
};

/** A value as an error message shows it. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value ? (isList(value) ? "an array" : "an object") : String(value);
}

/** Throws unless `value` keeps the rule. */
export function demand(what: string, value: unknown, [expected, holds]: Rule): void {
  if (holds(value)) return;
  // A short list is shown whole, since the fault may be in one of its items.
  const found = isList(value) && value.length <= 12 ? `[${Array.from(value, show).join(", ")}]` : show(value);
  throw new HellyError("INVALID_OPTION", `${what} must be ${expected}, not ${found}`);
}

/** Throws unless each option that is set is one of `names`, with a value that keeps its rule. */
export function checkByRules(
  caller: string,
  options: object,
  names: readonly string[],
  rules: Record<string, Rule>,
): void {
  demand("options", options, OBJECT);
  for (const [name, value] of Object.entries(options)) {
    const known = Object.hasOwn(rules, name);
    if (known && value === undefined) continue;
    if (!names.includes(name)) {
      const fault = known ? `cannot honour the option ${name}` : `has no option ${show(name)}`;
      throw new HellyError("INVALID_OPTION", `${caller} ${fault}; it takes ${names.join(", ")}`);
    }
    demand(name === "algorithm" ? `the algorithm of ${caller}` : `the option ${name}`, value, rules[name]);
  }
}

/** {@link checkByRules} for a function on boxes that has these `algorithms`. */
export function checkOptions(
  caller: string,
  options: object,
  names: readonly string[],
  algorithms: readonly string[] = ["auto"],
): void {
  const { algorithm } = (options ?? {}) as { algorithm?: unknown };
  if (algorithm === "exact" && algorithms.length > 1 && !algorithms.includes(algorithm))
    throw new HellyError(
      "INVALID_OPTION",
      'the algorithm exact is asynchronous: import independentSet or piercingSet from "helly/exact"',
    );
  checkByRules(
    caller,
    options,
    names,
    algorithm === undefined ? RULES : { ...RULES, algorithm: oneOf(algorithms) },
  );
}

/** The options of these `names` that are set, as a plain object. Unlike spreading, it reads inherited ones too. */
export function pick<T, K extends string>(options: T, names: readonly K[]): Pick<T, K & keyof T> {
  const entries = names.map((name) => [name, options[name as K & keyof T]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Throws if any of `names` is set, since `algorithm` would have to ignore it. */
export function refuseOptions(algorithm: string, options: object, names: readonly string[]): void {
  for (const [name, value] of Object.entries(options)) {
    if (names.includes(name) && value !== undefined && value !== false) {
      throw new HellyError(
        "INVALID_OPTION",
        `the algorithm ${algorithm} cannot honour the option ${name}; auto can`,
      );
    }
  }
}
