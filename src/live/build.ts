// Builds a balanced tree from the top down. Each node is divided at the median of a sample of its boxes.
import { allocate } from "../support/arrays";
import { type Columns, Node } from "./node";
import { copyRow, ROW, sampleShare } from "./rows";

/** The most boxes that a leaf holds. */
export const LEAF = 32;
/** Where in its boxes a node takes its sample. */
const SAMPLE = Array.from({ length: 9 }, (_, i) => sampleShare(i));

/** The root of a tree of these boxes. It reorders `slots`. */
export function build(rows: Float64Array, columns: Columns, slots: Int32Array): Node {
  // A copy of the rows is reordered along with the slots, since reading scattered rows is far slower.
  const copy = allocate(Float64Array, ROW * slots.length);
  for (let i = 0; i < slots.length; i++) copyRow(rows, ROW * slots[i], copy, ROW * i);

  function nodeOf(from: number, to: number): Node {
    const node = new Node();
    if (to - from <= LEAF) {
      // The summary is read from the copy, so the leaf lists positions there before it lists slots.
      const list = (node.slots = new Array(to - from));
      for (let i = from; i < to; i++) list[i - from] = i;
      node.summarise(copy, columns);
      for (let i = from; i < to; i++) list[i - from] = slots[i];
      return node;
    }
    const sample = SAMPLE.map((share) => from + Math.floor(share * (to - from)));
    const column = (node.column = columnToSplit(copy, columns, sample));
    sample.sort((a, b) => copy[ROW * a + column] - copy[ROW * b + column] || slots[a] - slots[b]);
    const median = sample[sample.length >> 1];
    node.value = copy[ROW * median + column];
    node.pivot = slots[median];
    const middle = partition(node, copy, slots, from, to);
    node.low = nodeOf(from, middle);
    node.high = nodeOf(middle, to);
    node.summarise(copy, columns);
    return node;
  }
  return nodeOf(0, slots.length);
}

/** Of the boxes from position `from` up to `to`, moves those for `node.low` to the front. Returns where they end. */
function partition(node: Node, rows: Float64Array, slots: Int32Array, from: number, to: number): number {
  const { column } = node;
  for (let low = from, high = to - 1; ; low++, high--) {
    while (low <= high && node.isLow(rows[ROW * low + column], slots[low])) low++;
    while (low < high && !node.isLow(rows[ROW * high + column], slots[high])) high--;
    if (low >= high) return low;
    const slot = slots[low];
    slots[low] = slots[high];
    slots[high] = slot;
    for (let i = 0; i < ROW; i++) {
      const value = rows[ROW * low + i];
      rows[ROW * low + i] = rows[ROW * high + i];
      rows[ROW * high + i] = value;
    }
  }
}

/**
 * Which of minX, minY, maxX and maxY to divide by. It takes the axis along which the sample is spread furthest for
 * the size of its boxes, so that the units of the axes do not matter, and on that axis the side that varies more.
 */
function columnToSplit(rows: Float64Array, columns: Columns, sample: number[]): number {
  const spreads = columns.map((column) => spreadOf(rows, column, sample));
  const x = spreads[0] >= spreads[2] ? 0 : 2;
  const y = spreads[1] >= spreads[3] ? 1 : 3;
  let width = 0;
  let height = 0;
  for (const box of sample) {
    width += rows[ROW * box + columns[2]] - rows[ROW * box + columns[0]];
    height += rows[ROW * box + columns[3]] - rows[ROW * box + columns[1]];
  }
  // Where the sizes give no verdict, as among points, the spreads alone decide.
  const lead = spreads[x] * height - spreads[y] * width || spreads[x] - spreads[y];
  return columns[lead < 0 ? y : x];
}

function spreadOf(rows: Float64Array, column: number, sample: number[]): number {
  let least = Infinity;
  let greatest = -Infinity;
  for (const box of sample) {
    least = Math.min(least, rows[ROW * box + column]);
    greatest = Math.max(greatest, rows[ROW * box + column]);
  }
  return greatest - least;
}
