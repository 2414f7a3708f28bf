// What all labelling starts and ends with. Lists with an entry for each place are in the caller's order, and -1 is no
// position.
import { Doubles, Ints } from "../platform/arrays";
import { Candidates } from "../labels/candidates";
import { Placement } from "../labels/placement";
import { Places } from "../labels/places";
import { Scenery } from "../labels/scenery";
import { Meter } from "../support/meter";

export function newPlaces(
  numbers: Doubles,
  priorities: Doubles,
  required: Ints,
  markers: Doubles,
  lists: Ints,
  sides: Ints,
  positions: i32,
  gap: f64,
  padding: f64,
  meter: Meter,
): Places {
  return new Places(numbers, priorities, required, markers, lists, sides, positions, gap, padding, meter);
}

export function placeTexts(places: Places, positions: Ints, relative: bool): Doubles {
  return places.texts(positions, relative);
}

export function newScenery(linked: bool, bounds: Doubles, obstacles: Doubles, lines: Doubles): Scenery {
  return new Scenery(linked, bounds, obstacles, lines);
}

export function newPlacement(places: Places, scenery: Scenery): Placement {
  return new Placement(new Candidates(places, scenery));
}

export function placementPositions(placement: Placement): Ints {
  return placement.positions();
}

export function placementHiddenBy(placement: Placement): Ints {
  return placement.blockers();
}
