// The module of the core that the main entry carries.
export * from "../exports/first";
export * from "../exports/geometry";
export * from "../exports/greedy";
export * from "../exports/memory";
export * from "../exports/peel";
export * from "../exports/search";
