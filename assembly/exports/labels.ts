// helly/labels. Lists with an entry for each place are in the caller's order, and -1 is no position.
import { Doubles, Ints } from "../platform/arrays";
import { Candidates } from "../labels/candidates";
import { Choices, Settling } from "../labels/most";
import { Arrangement } from "../labels/moving/arrangement";
import { Layout } from "../labels/moving/layout";
import { Placement } from "../labels/placement";
import { ByPriority } from "../labels/priority";
import { Places } from "../labels/places";
import { Scenery } from "../labels/scenery";
import { Zoom } from "../labels/zoom";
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

export function newArrangement(
  places: Places,
  scenery: Scenery,
  leaders: f64,
  most: bool,
  previous: Ints,
  shifts: Doubles,
): Arrangement {
  return new Arrangement(new Layout(places, scenery, leaders), most, previous, shifts);
}

export function arrange(arrangement: Arrangement, effort: f64, seed: i32, known: i32): Ints {
  arrangement.run(effort, seed, known);
  return arrangement.positions();
}

export function arrangementTexts(arrangement: Arrangement): Doubles {
  return arrangement.texts();
}

export function arrangementMoves(arrangement: Arrangement): Doubles {
  return arrangement.moves();
}

export function arrangementOpenSpots(arrangement: Arrangement): Ints {
  return arrangement.openSpots();
}

export function arrangementHiddenBy(arrangement: Arrangement): Ints {
  return arrangement.hiddenBy();
}

export function newPlacement(places: Places, scenery: Scenery): Placement {
  return new Placement(new Candidates(places, scenery));
}

export function placeByPriority(placement: Placement, previous: Ints): void {
  new ByPriority(placement, previous).run();
}

export function placementPositions(placement: Placement): Ints {
  return placement.positions();
}

export function placementHiddenBy(placement: Placement): Ints {
  return placement.blockers();
}

export function startSettling(placement: Placement, previous: Ints): Settling {
  const settling = new Settling(placement, previous);
  settling.restore();
  return settling;
}

export function settle(settling: Settling): void {
  settling.settle();
}

export function adoptChoices(settling: Settling, choices: Choices, selected: Ints): void {
  settling.adopt(choices, selected);
}

export function finishSettling(settling: Settling): void {
  settling.finish();
}

export function newChoices(placement: Placement): Choices {
  return new Choices(placement);
}

/** This and the weights may be longer than the groups, which have an entry for each choice. */
export function choiceBoxes(choices: Choices): Doubles {
  return choices.boxes;
}

export function choiceWeights(choices: Choices): Doubles {
  return choices.weights;
}

export function choiceGroups(choices: Choices): Ints {
  return choices.groups;
}

export function choicesShown(choices: Choices): Ints {
  return choices.shown;
}

export function newZoom(places: Places, wrap: f64, scales: Doubles): Zoom {
  return new Zoom(places, wrap, scales);
}

export function zoomPositions(zoom: Zoom): Ints {
  return zoom.positions;
}

export function zoomScales(zoom: Zoom): Doubles {
  return zoom.minScales;
}
