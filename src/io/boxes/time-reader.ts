// Coordinates whose cells are dates and clock times.
import { assigning, cellName } from "../columns/layout";
import { looksNumeric, type NumberReader } from "../columns/numbers";
import {
  DAY,
  faultOfTime,
  looksLikeCompactDate,
  looksLikeTime,
  ordersOf,
  parseDuration,
  parseTime,
  resemblesTime,
  STOPWATCH,
  type Time,
  unitOf,
} from "../columns/times";
import { LIMITS } from "../limits";
import { Misread, quote } from "../misread";
import type { RecordReader } from "../records";
import type { DateOrder, Layout, Plan, Side, TimeAxis, Hint } from "../types";

/** The last day of 9999. */
const LATEST = 2932897 * DAY;

/** Such as 45:00, which could be hours and minutes, or minutes and seconds. */
const TWO_FIELDS = /^\s*\d+:\d\d\s*$/;

const ORDERS: Hint[] = [
  { when: "If the day comes first", flags: ["--date-order", "dmy"] },
  { when: "If the month comes first", flags: ["--date-order", "mdy"] },
];

function kindOf({ dated, offset }: TimeAxis): string {
  return `a ${dated ? "date" : "clock time"} ${offset === undefined ? "with no" : "with an"} offset from UTC`;
}

/** The unit that a column's name gives, as `minutes`, `duration_min` and `Length (h)` do. */
function unitOfColumn({ header, keys }: Layout, cell: number): number | undefined {
  return (
    unitOf(keys[cell].replace(/^(duration|length)/, "")) ??
    unitOf(/[([](\w+)\.?[)\]]/.exec(header.names[cell])?.[1] ?? "")
  );
}

export const isMeantAsTime = (cell: unknown): boolean =>
  typeof cell === "string" && (looksLikeTime(cell) || resemblesTime(cell));

/** A row that cannot be read until a later date shows whether the day or the month comes first. */
type DeferredRow = [plan: Plan, cells: unknown[], record: unknown, line: number, number?: number];

export class TimeReader {
  /** As the flag gives it, or as a date has shown it. */
  private order?: DateOrder;
  /** Whether the first start has a weekday in place of a date. */
  private weekly?: boolean;
  /** For each column, whether its first time of two fields was minutes and seconds. */
  private readonly stopwatch: boolean[] = [];
  private deferred?: { rows: DeferredRow[]; cells: number; fault: Misread };

  constructor(private readonly reader: RecordReader) {
    this.order = reader.options.dateOrder;
    reader.reading.times = [];
  }

  /** Whether the first box of a file has times on this side. */
  static holdsTimes(layout: Layout, { kind, first, second }: Side, cells: unknown[]): boolean {
    const start = cells[first];
    if (isMeantAsTime(start)) return true;
    const hasUnit = /^(duration.+|(milli)?seconds|minutes|hours|days|weeks)$/.test(layout.keys[second]);
    if (kind !== "size" || !hasUnit || !looksNumeric(String(start))) return false;
    const fault = `${cellName(layout, second)} has a unit, but ${quote(start)} is not a time`;
    if (looksLikeCompactDate(String(start)))
      throw new Misread(`${fault}; write dates with hyphens, as 2024-02-28`, first);
    const flags = assigning(layout.header, { start: first, length: second });
    throw new Misread(fault, first, [{ when: "If both are in one unit", flags }]);
  }

  /** Learns the order of day and month from a row. Returns the fault, if the row cannot be read without it. */
  private settle(columns: number[], cells: unknown[]): Misread | undefined {
    let fault;
    for (const cell of columns) {
      const text = cells[cell];
      const orders = typeof text === "string" ? ordersOf(text) : undefined;
      if (orders?.length === 2)
        fault ??= new Misread(
          `${quote(text)} could have the day or the month first, and no other date settles it`,
          cell,
          ORDERS,
        );
      if (orders?.length !== 1) continue;
      this.reader.reading.dateOrder = this.order = orders[0];
      const doubt = /\d{4}/.test(text as string) ? "" : " (--date-order ymd if it is the year)";
      return void this.reader.note(`dates with the ${this.order === "dmy" ? "day" : "month"} first${doubt}`);
    }
    return fault;
  }

  /** Holds rows back from the first date that could be read two ways, until a later one shows which. */
  defer(plan: Plan & { days?: number[] }, cells: unknown[], record: unknown): boolean {
    if (this.order) return false;
    const { reader } = this;
    const fault = this.settle([...plan.numeric, ...(plan.days ?? [])], cells);
    if (!this.deferred && !fault) return false;
    const deferred = (this.deferred ??= { rows: [], cells: 0, fault: fault! });
    deferred.rows.push([plan, cells, record, reader.line, reader.record]);
    if (this.order) {
      this.deferred = undefined;
      for (const [plan, cells, record, line, number] of deferred.rows) {
        [reader.line, reader.record] = [line, number];
        reader.add(plan, cells, record);
      }
    } else if ((deferred.cells += cells.length) > LIMITS.deferred)
      this.finish(` within ${LIMITS.deferred.toLocaleString("en")} cells, which is the limit`);
    return true;
  }

  /** Refuses the rows that are still held back. */
  finish(extent = ""): void {
    if (!this.deferred) return;
    const { rows, fault } = this.deferred;
    [{ header: this.reader.header }, , , this.reader.line, this.reader.record] = rows[0];
    throw new Misread(fault.message + extent, fault.column, fault.hints);
  }

  read(layout: Layout, axis: number, cells: unknown[], numbers: NumberReader): [number, number] {
    const { reader } = this;
    const { kind, first, second } = layout.sides[axis];
    const [firstDay, lastDay] = layout.days;
    const start = this.timeAt(axis, cells, first, firstDay);
    this.noteUnits(layout, cells, first, false);
    this.noteUnits(layout, cells, second, kind === "size" || kind === "centre");
    if (!reader.reading.times![axis]!.dated) this.checkWeekday(cells, first);
    if (kind === "size" || kind === "centre") {
      const length = this.lengthAt(layout, axis, cells, numbers);
      if (!(length >= 0 && start + length < LATEST))
        throw new Misread(`${quote(cells[second])} is not a possible length`, second);
      return kind === "size"
        ? [start, start + length]
        : [start - Math.floor(length / 2), start + Math.ceil(length / 2)];
    }
    const end = this.timeAt(axis, cells, second, lastDay);
    const { dated } = reader.reading.times![axis]!;
    if (reader.reading.count === 0 && dated && !reader.options.closed && start % DAY === 0 && end % DAY === 0)
      reader.note("a date is the start of its day (--closed makes the last day count)");
    if (end >= start) return [start, end];
    const last = this.parse(cells[second], second);
    const clockOnly = !last.dated && !last.weekly;
    // "Tue 9:00" to "10:00" ends on that Tuesday.
    if (clockOnly && this.weekly) return [start, end + Math.ceil((start - end) / DAY) * DAY];
    const oneDay = clockOnly && (dated ? firstDay === lastDay : end === 0);
    if (oneDay && end + DAY > start) {
      reader.note("an end before its start is on the next day");
      return [start, end + DAY];
    }
    const remedy = dated ? "" : "; for the next day, add a column of dates or go on counting, as in 25:30";
    throw new Misread(`it ends (${quote(cells[second])}) before it starts (${quote(cells[first])})${remedy}`);
  }

  /** Says how a time such as 45:00 or 45:00.5 is read, unless it is plainly a time of day. */
  private noteUnits(layout: Layout, cells: unknown[], cell: number, isLength: boolean): void {
    const text = cells[cell];
    if (typeof text !== "string" || text.length > 16) return;
    const stopwatch = STOPWATCH.test(text);
    if (!stopwatch && !TWO_FIELDS.test(text)) return;
    const name = cellName(layout, cell);
    if (stopwatch) this.reader.note(`${name} as minutes and seconds`);
    else if (isLength || parseInt(text) > 24)
      this.reader.note(`${name} as hours and minutes (write 0:45:00 for 45 minutes)`);
    if (stopwatch !== (this.stopwatch[cell] ??= stopwatch) || (!stopwatch && /\bmm?:ss\b/i.test(name)))
      this.reader.warn(
        `in ${name}, a time such as 01:30 is hours and minutes; write 0:01:30 or 01:30.0 for minutes and seconds`,
      );
  }

  private checkWeekday(cells: unknown[], cell: number): void {
    const weekly = Boolean(this.parse(cells[cell], cell).weekly);
    if (weekly !== (this.weekly ??= weekly))
      throw new Misread("some starts have a weekday and some have none; write them all one way", cell);
  }

  private parse(cell: unknown, column: number): Time {
    const order = this.order ?? "dmy";
    const time = typeof cell === "string" ? parseTime(cell, order) : undefined;
    if (time) return time;
    if (cell === undefined || cell === null || cell === "")
      throw new Misread("the cell is empty, where a time is needed", column);
    const fault = typeof cell === "string" && faultOfTime(cell);
    if (fault) throw new Misread(`${quote(cell)} ${fault}`, column);
    // Another order is no remedy once a date has shown this one.
    const other =
      !this.reader.reading.dateOrder &&
      typeof cell === "string" &&
      (["mdy", "dmy", "ymd"] as const).find((each) => parseTime(cell, each));
    if (other)
      throw new Misread(`${quote(cell)} is not a date in the order ${order}`, column, [
        { flags: ["--date-order", other] },
      ]);
    const like = this.reader.reading.dateOrder
      ? `, with ${order} as the order of the dates above`
      : "; write it like 2024-03-01T09:30+01:00";
    throw new Misread(`${quote(cell)} is not a date or a time${like}`, column);
  }

  /** A clock time is on the date in the cell `day`, if that holds one. */
  timeAt(axis: number, cells: unknown[], cell: number, day = -1): number {
    let time = this.parse(cells[cell], cell);
    const { times } = this.reader.reading;
    if (time.weekly) this.reader.note("weekdays as hours from the start of Monday");
    else if (
      !time.dated &&
      day >= 0 &&
      (times![axis]?.dated ?? (typeof cells[day] === "string" && looksLikeTime(cells[day])))
    ) {
      const date = this.parse(cells[day], day);
      const midnight = Math.floor((date.value + (date.offset ?? 0) * 6e7) / DAY) * DAY;
      time = { ...time, dated: date.dated, value: time.value + midnight };
    }
    const { dated, offset, value } = time;
    const known = (times![axis] ??= { dated, offset });
    if (known.dated === dated && (known.offset === undefined) === (offset === undefined))
      return Math.floor(value);
    throw new Misread(
      `${quote(cells[cell])} is ${kindOf(time)}, and the first time is ${kindOf(known)}; write them all one way`,
      cell,
    );
  }

  private lengthAt(layout: Layout, axis: number, cells: unknown[], numbers: NumberReader): number {
    const { first, second } = layout.sides[axis];
    const cell = cells[second];
    const written = typeof cell === "string" && !looksNumeric(cell) ? parseDuration(cell) : undefined;
    if (written !== undefined) return Math.round(written);
    const amount = numbers.read(cell, second);
    const unit = unitOfColumn(layout, second);
    if (unit) return Math.round(amount * unit);
    const hints = (layout.sides.length === 1 ? ["minutes", "hours", "days", "seconds"] : []).map((name) => ({
      when: `If it is in ${name}`,
      flags: assigning(layout.header, { start: first, [name]: second }),
    }));
    throw new Misread(`the length ${quote(cell)} has no unit`, second, hints);
  }
}
