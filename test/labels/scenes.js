// Seeded maps, and the geometry of labels written out plainly.
import fc from "fast-check";

export const CORNERS = ["top-right", "top-left", "bottom-right", "bottom-left"];
export const POSITIONS = [...CORNERS, "top", "bottom", "left", "right", "center"];

const upTo = (max) => fc.noBias(fc.integer({ min: 0, max }));
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

/** Small whole numbers make ties and touching common. Times 0.1, and far from 0, every sum is rounded. */
export const ROUNDED = [
  [1, 0],
  [0.1, 0],
  [0.3, 1e9 / 7],
];
export const EXACT = [[1, 0]];

export function scenes(grids, maxLength = 60) {
  const place = fc.tuple(upTo(30), upTo(20), upTo(9), upTo(4), upTo(5), upTo(24));
  const options = fc.record({
    positions: maybe(fc.shuffledSubarray(POSITIONS, { minLength: 1, maxLength: 4 })),
    marker: fc.constantFrom(0, 0, 1, 2, [4, 2]),
    padding: fc.constantFrom(0, 0, 1),
    markers: fc.constantFrom(undefined, "linked", "always"),
    bounds: maybe(fc.constant([2, 1, 28, 20])),
    obstacles: maybe(fc.array(fc.tuple(upTo(30), upTo(20), upTo(6), upTo(6)), { maxLength: 3 })),
  });
  return fc
    .tuple(fc.array(place, { maxLength, size: "max" }), options, fc.constantFrom(...grids), fc.boolean())
    .map(([places, options, [unit, origin], someRequired]) => {
      const at = (step) => origin + unit * step;
      return {
        places: places.map(([x, y, width, height, priority, draw], index) => ({
          id: `p${index}`,
          x: at(x),
          y: at(y),
          width: unit * width,
          height: unit * height,
          priority: priority - 1,
          required: someRequired && draw > 19,
        })),
        options: {
          ...options,
          marker: options.marker.map?.((side) => unit * side) ?? unit * options.marker,
          padding: unit * options.padding,
          bounds: options.bounds?.map(at),
          obstacles: options.obstacles?.map(([x, y, width, height]) => [x, y, x + width, y + height].map(at)),
        },
      };
    });
}

/** Charts in whole pixels, with every option that moves labels. Some places have a marker and positions of their own. */
export function charts() {
  const positions = maybe(fc.shuffledSubarray(POSITIONS, { minLength: 1, maxLength: 3 }));
  const point = fc.tuple(upTo(160), upTo(100));
  const place = fc.record({
    ...{ x: upTo(160), y: upTo(100), width: upTo(50), height: upTo(14) },
    ...{
      priority: upTo(4).map((n) => n - 1),
      required: upTo(9).map((n) => n === 0),
      size: upTo(14),
      sides: positions,
    },
  });
  const options = fc.record({
    leaders: fc.constantFrom(0, 2, 12, 40, 40, 100),
    effort: fc.constantFrom(0, 0.02),
    goal: fc.constantFrom("priority", "priority", "most"),
    positions: fc.oneof(
      positions,
      fc.constantFrom(undefined, ["right"], ["top"], ({ sides }) => sides),
    ),
    marker: fc.constantFrom(
      0,
      6,
      ({ size }) => size,
      ({ size, id }) => [1 + size, 1 + 4 * (id % 5)],
    ),
    gap: fc.constantFrom(0, 0, 2, 9),
    padding: fc.constantFrom(0, 2),
    markers: fc.constantFrom("linked", "always"),
    bounds: maybe(fc.constant([-10, -5, 170, 120])),
    obstacles: maybe(
      fc.array(
        point.map(([x, y]) => [x, y, x + 30, y + 12]),
        { maxLength: 2 },
      ),
    ),
    lines: maybe(
      fc.array(
        fc.array(point, { minLength: 1, maxLength: 4 }).map((points) => points.flat()),
        { maxLength: 2 },
      ),
    ),
  });
  return fc
    .tuple(fc.array(place, { maxLength: 30, size: "max" }), options, fc.boolean(), fc.constantFrom(1, 1, 40))
    .map(([places, options, someRequired, grid]) => ({
      places: places.map((place, id) => ({
        ...place,
        id,
        x: place.x - (place.x % grid),
        y: options.positions?.[0] === "top" ? place.y - (place.y % grid) : place.y,
        required: someRequired && place.required,
      })),
      options,
    }));
}

function span(middle, length, radius, before, after) {
  if (before) return [middle - radius - length, middle - radius];
  const start = after ? middle + radius : middle - length / 2;
  return [start, start + length];
}

const radiiOf = (marker) => (Array.isArray(marker) ? marker : [marker, marker]).map((side) => side / 2);

export function textOf({ x, y, width, height }, position, { marker = 0, gap = 0 }) {
  const [across, down] = radiiOf(marker);
  const [minX, maxX] = span(x, width, across + gap, /left/.test(position), /right/.test(position));
  const [minY, maxY] = span(y, height, down + gap, /top/.test(position), /bottom/.test(position));
  return [minX, minY, maxX, maxY];
}

export const boxOf = ({ minX, minY, maxX, maxY }) => [minX, minY, maxX, maxY];

export function markerOf({ x, y }, { marker = 0 }) {
  const [across, down] = radiiOf(marker);
  return [x - across, y - down, x + across, y + down];
}

/** The room that a label takes: its text and, if it is linked, its marker. */
export function roomOf(place, text, options) {
  if (options.markers === "always") return text;
  return markerOf(place, options).map((end, i) => (i < 2 ? Math.min : Math.max)(end, text[i]));
}

/** Whether two boxes are less than `gap` apart on both axes. Equal points overlap. */
export function overlap(a, b, gap = 0) {
  return [0, 1].every((axis) => {
    const [first, second] = [b[axis] - a[axis + 2], a[axis] - b[axis + 2]];
    return (first < gap && second < gap) || (first === 0 && second === 0);
  });
}

export const importance = (place) => (place.required ? Infinity : (place.priority ?? 1));
