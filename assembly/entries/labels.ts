// The part of the core that helly/labels adds.
export * from "../exports/labels";
export * from "../exports/memory";
