import { deserialize, serialize } from "node:v8";

const BATCH = 256;

/**
 * A list that keeps its items as bytes, outside the JavaScript heap. A million rows of a file would not fit in a small
 * heap, and would slow every garbage collection in a large one. Reading is quick by ascending index.
 */
export class Store<T> {
  bytes = 0;
  private readonly batches: Buffer[] = [];
  private newest: T[] = [];
  private unpacked = { batch: -1, items: [] as T[] };

  push(item: T): void {
    if (this.newest.push(item) < BATCH) return;
    // The copy leaves behind the spare room of the serializer's own buffer.
    this.batches.push(Buffer.from(serialize(this.newest)));
    this.bytes += this.batches.at(-1)!.length;
    this.newest = [];
  }

  get(index: number): T {
    const batch = Math.floor(index / BATCH);
    if (batch === this.batches.length) return this.newest[index % BATCH];
    if (batch !== this.unpacked.batch) this.unpacked = { batch, items: deserialize(this.batches[batch]) };
    return this.unpacked.items[index % BATCH];
  }
}
