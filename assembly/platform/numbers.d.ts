// AssemblyScript's number types, as the TypeScript compiler sees them.
type i32 = number;
type f64 = number;
type bool = boolean;
