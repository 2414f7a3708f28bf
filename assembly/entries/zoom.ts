// The module of the core that zoomLabels carries.
export * from "../exports/memory";
export { newPlaces, placeTexts } from "../exports/places";
export * from "../exports/zoom";
