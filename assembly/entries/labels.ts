// The module of the core that placeLabels carries.
export * from "../exports/labels";
export * from "../exports/memory";
export * from "../exports/places";
