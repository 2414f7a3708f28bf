// Modules that come without types.
declare module "*/compile.mjs" {
  export function compileWasm(
    entry: string,
    target: string,
    outFile: string,
    flags?: string[],
  ): Promise<void>;
  export function compileJs(entry: string, outFile: string): Promise<void>;
}

declare module "box-intersect" {
  export default function boxIntersect(boxes: number[][], visit: (i: number, j: number) => void): void;
}

declare module "as-bind/dist/as-bind.cjs.js" {
  export interface Instance {
    exports: Record<string, (...values: unknown[]) => number> & { memory: WebAssembly.Memory };
    getTypeId(type: string): number;
  }
  export interface Converter {
    jsToAsc(instance: Instance, value: Int32Array, type: string): number;
    ascToJs(instance: Instance, address: number, type: string): Int32Array;
  }
  const asBind: {
    converters: Map<string, Converter>;
    instantiateSync(bytes: Uint8Array, imports: object): Instance;
  };
  export default asBind;
}
