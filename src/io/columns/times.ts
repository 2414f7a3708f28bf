// Dates and clock times, as microseconds. Nothing here asks the machine for its time zone.
import type { DateOrder, TimeAxis } from "../types";
import { looksNumeric } from "./numbers";

const SECOND = 1e6;
export const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
const UNITS = {
  milliseconds: 1e3,
  seconds: SECOND,
  minutes: MINUTE,
  hours: HOUR,
  days: DAY,
  weeks: 7 * DAY,
};

const LONGEST = 80;
const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const WEEKDAY = new RegExp(`^\\s*(${WEEKDAYS.join("|")})(?:[a-z]*day|s|rs?)?\\.?,?(?:\\s+|$)`, "i");
const ZONE = /(?: ?(?:Z|UTC|GMT)| ?(?:UTC|GMT)?([-+])(\d\d?):?([0-5]\d)?)(?:\[[\w/+-]+\]| \([a-z ]+\))?$/i;
/** Hours, minutes and seconds, of which the last one given may have a fraction. Points may stand for all the colons. */
const CLOCK =
  /^(-?)(\d{1,3})(?:[:h.](\d\d)(?:(?::|(?<!:\d\d)\.)(\d\d))?)?(?:[.,](\d+))?(?: ?([ap])\.? ?m\.?)?$/i;
/** A stopwatch writes 01:02.50 for minutes and seconds. */
export const STOPWATCH = /^\s*-?\d+:\d\d[.,]\d+\s*$/;
const MONTH = `(?:${MONTHS.map((month) => month.slice(0, 3)).join("|")})[a-z]*`;
const NO_YEAR = new RegExp(
  String.raw`^(${MONTH}\.? \d\d?(st|nd|rd|th)?|\d\d?(st|nd|rd|th|\.)?[- ]?${MONTH}\.?|\d\d?/\d\d?|\d\d?\.\d\d?\.)($|,? (at )?\d\d?([:h.]| ?[ap]))`,
  "i",
);
const ZONE_NAME = /^(.*?) ?\(?([A-Z]{2,5}|[A-Z][a-z]+\/[\w/+-]+)\)?$/;
const COMPACT_CLOCK = /^(\d\d)(\d\d)(\d\d)?(?=$|[.,Z+-])/;
const NUMBERED = /^(\d{4}|\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d?)\.?(?=$|[T ,_])/i;

export interface Time extends TimeAxis {
  value: number;
  /** Whether it has a weekday and no date. It then counts from the start of Monday. */
  weekly?: boolean;
}

/** The midnight of a day, or NaN if there is no such day. */
function midnight(year: number, month: number, day: number): number {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() * 1e3 : NaN;
}

const yearOf = (digits: string): number =>
  Number(digits) + (digits.length > 2 ? 0 : Number(digits) < 69 ? 2000 : 1900);
const monthOf = (name: string): number =>
  MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;

/** `day`, if it falls in `year`. */
const within = (year: number, day: number): number =>
  day >= midnight(year, 1, 1) && day < midnight(year + 1, 1, 1) ? day : NaN;

/** An ISO week runs from Monday, and belongs to the year of its Thursday. Week 1 holds January 4. */
function weekDate(year: number, week: number, day: number): number {
  const fourth = midnight(year, 1, 4);
  const weekday = (new Date(fourth / 1e3).getUTCDay() + 6) % 7;
  return within(year, fourth + (7 * (week - 1) + 3 - weekday) * DAY) + (day - 4) * DAY;
}

function numberedDate([, a, , b, c]: string[], order: DateOrder): number {
  const [year, month, day] =
    a.length === 4 || order === "ymd" ? [a, b, c] : order === "dmy" ? [c, b, a] : [c, a, b];
  return year.length > 1 && day.length <= 2 ? midnight(yearOf(year), +month, +day) : NaN;
}

const DATES: [form: RegExp, value: (fields: string[], order: DateOrder) => number][] = [
  [NUMBERED, numberedDate],
  [/^(\d{4})(\d\d)(\d\d)(?=$|[T ])/, ([, year, month, day]) => midnight(+year, +month, +day)],
  [/^(\d{4})-?W(\d\d)(?:-?([1-7]))?(?!\d)/, ([, year, week, day = "1"]) => weekDate(+year, +week, +day)],
  [/^(\d{4})-([0-3]\d\d)(?=$|T)/, ([, year, day]) => within(+year, midnight(+year, 1, 1) + (+day - 1) * DAY)],
  [/^(\d{4})-(\d\d)$/, ([, year, month]) => midnight(+year, +month, 1)],
  [
    /^(\d\d?)(?:st|nd|rd|th|\.)?[- /]?([a-z]{3,9})\.?,?[- /]?(\d{4}|\d\d)(?!\d)/i,
    ([, day, month, year]) => midnight(yearOf(year), monthOf(month), +day),
  ],
  [
    /^([a-z]{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})/i,
    ([, month, day, year]) => midnight(+year, monthOf(month), +day),
  ],
];

/** Rounds to half a microsecond, on which the middle of two times may fall. */
const fractionOf = (digits = "0", unit: number): number => Math.round(Number(`0.${digits}`) * 2 * unit) / 2;

/** The time since midnight, or NaN. With no date, the hours may go on past 24, as in a timetable. */
function clockOf(text: string, dated: boolean): number {
  const [whole, sign, hours, minutes, seconds, fraction, half] = CLOCK.exec(text) ?? [];
  if (!whole || (dated && sign) || (!dated && !half && !/[:h]/i.test(text))) return NaN;
  if (+minutes > 59 || +seconds > 60 || (half ? +hours > 12 : dated && +hours > 24)) return NaN;
  const hour = half ? (+hours % 12) + (/p/i.test(half) ? 12 : 0) : +hours;
  const part = fractionOf(fraction, seconds ? SECOND : minutes ? MINUTE : HOUR);
  return (sign ? -1 : 1) * (hour * HOUR + +(minutes ?? 0) * MINUTE + +(seconds ?? 0) * SECOND + part);
}

/** The time that a text with no date and no offset from UTC stands for, or NaN. */
function elapsedOf(text: string): number {
  if (!STOPWATCH.test(text)) return clockOf(text, false);
  const [minutes, seconds, fraction] = text.match(/\d+/g)!;
  const value = +seconds > 60 ? NaN : +minutes * MINUTE + +seconds * SECOND + fractionOf(fraction, SECOND);
  return text.includes("-") ? -value : value;
}

const tidy = (cell: string): string => cell.trim().replace(/\s+/g, " ").replace(WEEKDAY, "");

/** A date, a clock time, or both. `order` is that of a date of three numbers whose year is not plainly first. */
export function parseTime(cell: string, order: DateOrder): Time | undefined {
  if (cell.length > LONGEST || !/\d/.test(cell)) return;
  let text = tidy(cell);
  let day: number | undefined;
  for (const [form, value] of DATES) {
    const match = form.exec(text);
    if (!match) continue;
    day = value(match, order);
    text = text
      .slice(match[0].length)
      // After the T of ISO 8601, 09.50 is nine and a half hours.
      .replace(/^(T\d\d)\.(?=\d+($|[Z+-]))/, "$1,")
      .replace(/^(,? at |, |[T _])/i, "")
      .replace(COMPACT_CLOCK, (_, ...fields) => fields.slice(0, 3).filter(Boolean).join(":"));
    break;
  }
  const dated = day !== undefined;
  const zone = ZONE.exec(text);
  const offset = zone?.index
    ? Number(`${zone[1] ?? ""}1`) * (60 * Number(zone[2] ?? 0) + Number(zone[3] ?? 0)) + 0
    : undefined;
  const clock = zone?.index
    ? clockOf(text.slice(0, zone.index), dated)
    : dated
      ? clockOf(text || "0", true)
      : elapsedOf(text);
  const weekday = dated ? undefined : WEEKDAY.exec(cell)?.[1].toLowerCase();
  if (weekday) day = WEEKDAYS.indexOf(weekday) * DAY;
  const value = (day ?? 0) + (clock - (offset ?? 0) * MINUTE);
  // 09:00-10:30 is a range, and no offset.
  const range = !dated && zone?.[1] === "-" && text.split(":").length < 4;
  return Number.isNaN(value) || range || Math.abs(offset ?? 0) > 18 * 60
    ? undefined
    : { value, dated, offset, ...(weekday && { weekly: true }) };
}

/** The orders under which a cell is a time, if they give different ones. Dotted dates have the day first. */
export function ordersOf(cell: string): DateOrder[] | undefined {
  const [, first, mark, second] = (cell.length <= LONGEST && NUMBERED.exec(tidy(cell))) || [];
  if (!first || first.length === 4 || mark === "." || Number(first) === Number(second)) return;
  return (["dmy", "mdy"] as const).filter((order) => parseTime(cell, order));
}

export function looksLikeTime(cell: string): boolean {
  return (
    !looksNumeric(cell) && Boolean(parseTime(cell, "dmy") ?? parseTime(cell, "mdy") ?? parseTime(cell, "ymd"))
  );
}

/** Whether a cell is meant as a date or a time, though it may not be one that can be read. */
export function resemblesTime(cell: string): boolean {
  if (cell.length > LONGEST || looksNumeric(cell)) return false;
  return /\d:\d\d|^\s*(\d{4}-W?\d\d|\d+[-/.]\d\d?[-/.]\d)/.test(cell) || NO_YEAR.test(tidy(cell));
}

/** What is wrong with a cell that `parseTime` refuses, if the cause is a common one. */
export function faultOfTime(cell: string): string | undefined {
  if (cell.length > LONGEST) return;
  const text = tidy(cell);
  const [, time, zone] = ZONE_NAME.exec(text) ?? [];
  if (zone && !/^[AP]M$/.test(zone) && looksLikeTime(time))
    return `has the time zone ${zone}, and helly reads only offsets; write one such as +01:00, or no zone at all`;
  if (NO_YEAR.test(text)) return "has no year; write it like 2024-03-01 09:30";
  const date = /^\d{4}-(W\d\d(-\d)?|\d{3}|\d\d-\d\d)(?=$|[T ])/.exec(text)?.[0];
  if (date && !parseTime(date, "ymd")) return "is a date that does not exist";
}

/** A date with no hyphens, and perhaps a time, such as 20240228. Alone in a cell, it is read as a number. */
export const looksLikeCompactDate = (cell: string): boolean =>
  /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(\d{4}|\d{6})?$/.test(cell);

export const looksLikeDay = (cell: string): boolean =>
  WEEKDAY.test(cell) ||
  NO_YEAR.test(cell.trim()) ||
  (!looksNumeric(cell) && Boolean((parseTime(cell, "dmy") ?? parseTime(cell, "mdy"))?.dated));

export const looksLikeValue = (cell: string): boolean =>
  looksNumeric(cell) || looksLikeTime(cell) || parseDuration(cell) !== undefined;

/** The unit that a word such as "min" or "h" stands for. */
export function unitOf(word: string): number | undefined {
  const short: Record<string, number> = {
    ms: 1e3,
    m: MINUTE,
    hr: HOUR,
    hrs: HOUR,
    mins: MINUTE,
    secs: SECOND,
  };
  const key = word.toLowerCase();
  return Object.hasOwn(short, key)
    ? short[key]
    : Object.entries(UNITS).findLast(([name]) => key && name.startsWith(key))?.[1];
}

/** A length of time that names its unit: 1:30, PT1H30M, 90 min, 1h 30m, or pandas' 0 days 01:30:00. */
export function parseDuration(cell: string): number | undefined {
  if (cell.length > LONGEST || !/^\s*(P|\d)/.test(cell)) return;
  // Before its T, the M of ISO 8601 is months, which have no one length.
  if (/^\s*P[^T]*M/.test(cell)) return;
  let total: number | undefined;
  const rest = cell
    .replace(/^\s*P(.*?)(?:T(.*))?$/, "$1$2")
    .replace(
      /(\d+(?:\.\d+)?) ?([a-z]+),?/gi,
      (_, amount, unit) => ((total = (total ?? 0) + amount * (unitOf(unit) ?? NaN)), ""),
    )
    .trim();
  if (rest !== "")
    total =
      (total ?? 0) +
      (total !== undefined && /^\d\d$/.test(rest) && /h\d\d$/.test(cell) ? +rest * MINUTE : elapsedOf(rest));
  return Number.isNaN(total) ? undefined : total;
}

/** ISO 8601, with as many digits as it takes to be read back exactly. */
export function formatTime(coordinate: number, { dated, offset }: TimeAxis): string {
  const two = (value: number): string => String(Math.floor(value)).padStart(2, "0");
  const local = coordinate + (offset ?? 0) * MINUTE;
  const day = dated ? Math.floor(local / DAY) * DAY : 0;
  const clock = Math.abs(local - day);
  const fraction = ((clock % SECOND) / SECOND)
    .toFixed(7)
    .slice(1)
    .replace(/\.?0+$/, "");
  const date = dated ? new Date(day / 1e3).toISOString().replace(/T.*/, "T") : local < 0 ? "-" : "";
  const zone = offset
    ? `${offset < 0 ? "-" : "+"}${two(Math.abs(offset) / 60)}:${two(Math.abs(offset) % 60)}`
    : offset === 0
      ? "Z"
      : "";
  return `${date}${two(clock / HOUR)}:${two((clock % HOUR) / MINUTE)}:${two((clock % MINUTE) / SECOND)}${fraction}${zone}`;
}
