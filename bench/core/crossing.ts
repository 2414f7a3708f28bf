// The hot loops, and two ways to call them: by direct memory, as the library does, and through as-bind.
import { readFileSync } from "node:fs";
import asBind from "as-bind/dist/as-bind.cjs.js";
import { type Build, compile, HOST, load, scoped } from "./build";
import type * as Exports from "./loops";

const ENTRY = "bench/core/loops.ts";
const INTS = "~lib/staticarray/StaticArray<i32>";

export const LOOPS = ["sweep", "degrees", "simplicial"] as const;
export type Loops = Build<typeof Exports>;
/** Calls that take and give the caller's own arrays, and leave nothing allocated. */
export type Crossing = Pick<typeof Exports, (typeof LOOPS)[number] | "sameArray" | "sameNumber">;

export const loadLoops = (target: "release" | "js"): Promise<Loops> => load(ENTRY, target);

/** The `lo` and `hi` that the hot loops take. */
export function sidesOf(build: Loops, rectangles: Float64Array): [Int32Array, Int32Array] {
  const { core } = build;
  return scoped(core, () => {
    const boxes = core.arrange(build.putDoubles(rectangles));
    return [build.takeInts(core.side(boxes, false)), build.takeInts(core.side(boxes, true))];
  });
}

type ArrayCall = (...arrays: Int32Array[]) => Int32Array;

function crossing(
  core: typeof Exports,
  carry: (call: ArrayCall, arrays: Int32Array[]) => Int32Array,
): Crossing {
  const wrap =
    (call: ArrayCall): ArrayCall =>
    (...arrays) =>
      scoped(core, () => carry(call, arrays));
  return {
    sweep: wrap(core.sweep),
    degrees: wrap(core.degrees),
    simplicial: wrap(core.simplicial),
    sameArray: wrap(core.sameArray),
    sameNumber: core.sameNumber,
  };
}

export function direct(build: Loops): Crossing {
  return crossing(build.core, (call, arrays) =>
    build.takeInts(call(...arrays.map((array) => build.putInts(array)))),
  );
}

export async function throughAsBind(): Promise<Crossing> {
  // The stock converters read type information of an older layout, and corrupt arrays without an error.
  asBind.converters.set(INTS, {
    jsToAsc(instance, values, type) {
      const address = instance.exports.__new(values.byteLength, instance.getTypeId(type));
      new Int32Array(instance.exports.memory.buffer, address, values.length).set(values);
      return address;
    },
    ascToJs({ exports: { memory } }, address) {
      const bytes = new Uint32Array(memory.buffer, address - 4, 1)[0];
      return new Int32Array(memory.buffer, address, bytes / 4).slice();
    },
  });
  const path = await compile(ENTRY, "release", [
    "--exportRuntime",
    "--transform",
    "./bench/core/bindings.mjs",
  ]);
  const { exports } = asBind.instantiateSync(readFileSync(path), { host: HOST });
  return crossing(exports as unknown as typeof Exports, (call, arrays) => call(...arrays));
}
