// AssemblyScript's number types, as the TypeScript compiler sees them.
type i32 = number;
type f64 = number;
type bool = boolean;

/** Has asc inline a method. The JavaScript build drops it. */
declare function inline(method: unknown, context: unknown): void;
