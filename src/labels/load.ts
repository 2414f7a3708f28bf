import type { Call } from "../backend/call";
import type { Core } from "../backend/engine";
import { SIDES } from "./options";
import type { PlaceArrays } from "./places";

export type Places = ReturnType<Core["newPlaces"]>;

/** Copies the places into the core. */
export function loadPlaces(call: Call, places: PlaceArrays): Places {
  const { positionLists } = places;
  const longest = positionLists.reduce((length, list) => Math.max(length, list.length), 1);
  const sides = positionLists.flatMap((list) =>
    Array.from({ length: longest }, (_, i) => SIDES[list[i] ?? list.at(-1)]).flat(),
  );
  return call.core.newPlaces(
    call.putDoubles(places.numbers),
    call.putDoubles(places.priorities),
    call.putInts(places.required),
    call.putDoubles(places.markers),
    call.putInts(places.lists),
    call.putInts(sides),
    longest,
    places.gap,
    places.padding,
    call.meter,
  );
}
