// The round numbers or dates that are marked along an axis.
import { DAY, formatTime, MINUTE } from "../../io/columns/times";
import type { TimeAxis } from "../../io/types";
import { figure } from "../support/text";
import type { Rectangle } from "./flags";
import type { Places } from "./places";
import { measure } from "./text";

/** From one axis of `project` to the pixels of a view: a value lies at (value − origin) · scale. */
export interface Axis {
  origin: number;
  scale: number;
}

type Tick = [value: number, text: string];

export const MOST_LINES = 500;
/** The least distance in pixels between the ticks of x, and between those of y. */
const SPACING = [70, 40];
const MONTH = (DAY * 365.2425) / 12;
/** The steps between ticks of time, from ten seconds to half a year. */
const STEPS = [
  ...[1 / 6, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720].map((minutes) => minutes * MINUTE),
  ...[DAY, 2 * DAY, 7 * DAY, 14 * DAY, MONTH, 2 * MONTH, 3 * MONTH, 6 * MONTH],
];
/** The end of a time is left out where every tick has the same one of these. */
const ROUND_ENDS = [/-01-01 00:00:00$/, /-01 00:00:00$/, / 00:00:00$/, /:00$/];

/** The least of 1, 2, 5, 10 and so on that reaches `value`. */
export function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return Number((power * [1, 2, 5, 10].find((digit) => digit * power >= value)!).toPrecision(1));
}

export function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
}

/** Numbers of four digits have no comma unless longer ones stand beside them, since they may be years. */
function numberTicks(least: number, from: number, to: number): Tick[] {
  const step = roundUp(least);
  const values = multiples(step, from, to);
  const short = values.every((value) => Math.abs(value) < 1e4);
  const power = (value: number): string => (value ? value.toExponential(12).replace(/\.?0*e\+/, "e") : "0");
  return values.map((value) => [
    value,
    step >= 1e6 ? power(value) : short ? figure(value).replace(",", "") : figure(value),
  ]);
}

/** Ticks fall on whole years, months, days or clock times, at the file's own offset from UTC. */
function timeTicks(least: number, from: number, to: number, { dated, offset = 0 }: TimeAxis): Tick[] {
  const shift = offset * MINUTE;
  const unit = least < 5e6 ? 1 : 12 * MONTH;
  const step = (unit > 1 && STEPS.find((each) => each >= least)) || unit * roundUp(least / unit);
  const monthAt = (time: number): number => 12 * 1970 + time / MONTH;
  const startOf = (month: number): number => 1e3 * new Date(0).setUTCFullYear(0, month);
  const all =
    dated && step >= MONTH
      ? multiples(Math.round(step / MONTH), monthAt(from) - 1, monthAt(to) + 1).map(startOf)
      : multiples(step, from + shift, to + shift);
  const values = all.filter((local) => from <= local - shift && local - shift <= to);
  const texts = values.map((local) => formatTime(local, { dated }).replace("T", " "));
  const end = ROUND_ENDS.find((form) => texts.every((text) => form.test(text))) ?? "";
  return values.map((local, i) => [local - shift, texts[i].replace(end, "")]);
}

/** In pixels, at the font size of the notes. */
export const widthOfTicks = (ticks: Tick[]): number =>
  Math.ceil(10 * Math.max(0, ...ticks.map(([, text]) => measure(text).width)));

/** The ticks of one axis of a chart within `frame`. Those of x are far enough apart for their texts. */
export function ticksOf(axes: Axis[], axis: number, frame: Rectangle, places: Places): Tick[] {
  const { origin, scale } = axes[axis];
  const sign = axis === 1 && places.coordinates === "y-up" ? -1 : 1;
  const [from, to] = [frame[axis], frame[axis + 2]]
    .map((pixel) => sign * (origin + pixel / scale))
    .sort((a, b) => a - b);
  const time = places.reading.times?.[axis];
  const spaced = (pixels: number): Tick[] => {
    const least = Math.max(pixels / scale, (to - from) / MOST_LINES);
    return time ? timeTicks(least, from, to, time) : numberTicks(least, from, to);
  };
  const needed = axis === 0 ? widthOfTicks(spaced(SPACING[0])) + 10 : 0;
  return spaced(Math.max(SPACING[axis], needed)).map(([value, text]) => [sign * value, text]);
}
