import { Collector, describeReading, scanBoxes } from "../../src/io/read";
import type { Input, Pause } from "./types";

const GZIP_MAGIC = 0x1f8b;

async function* chunksOf(file: File, pause: Pause): AsyncGenerator<Uint8Array> {
  const start = new DataView(await file.slice(0, 2).arrayBuffer());
  const packed = start.byteLength === 2 && start.getUint16(0) === GZIP_MAGIC;
  const reader = (
    packed ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream()
  ).getReader();
  for (let read = 0, next; !(next = await reader.read()).done; read += next.value.length) {
    await pause(packed ? undefined : read / file.size);
    yield next.value;
  }
}

/** Reads a file as the command line does. `columns` is its flag of that name. */
export async function readFile(file: File, pause: Pause, columns?: string): Promise<Input> {
  const collector = new Collector();
  let names: string[] | undefined;
  const reading = await scanBoxes(chunksOf(file, pause), file.name, { columns }, (row) => {
    collector.add(row);
    if (row.layout.name >= 0) (names ??= [])[row.index] = String(row.cells[row.layout.name] ?? "");
  });
  if (reading.dimensions !== 2) {
    throw new Error(`${file.name}: the playground shows two dimensions, and this has ${reading.dimensions}.`);
  }
  const { boxes, weights, groups } = collector.finish(reading);
  const phrases = describeReading(reading);
  const detail = phrases.length > 0 ? `Read as: ${phrases.join("; ")}.` : "";
  return { title: file.name, detail, boxes, weights, groups, names, columns, drawn: 0, yUp: !reading.yDown };
}
