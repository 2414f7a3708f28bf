// The module of the core that helly/labels/light carries.
export * from "../exports/labels";
export * from "../exports/memory";
export * from "../exports/places";
