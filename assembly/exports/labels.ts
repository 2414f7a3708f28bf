// helly/labels. Lists with an entry for each place are in the caller's order, and -1 is no position.
import { Doubles, Ints } from "../platform/arrays";
import { Candidates } from "../labels/candidates";
import { Choices, Settling } from "../labels/most";
import { Placement } from "../labels/placement";
import { ByPriority } from "../labels/priority";
import { Scene } from "../labels/scene";
import { Zoom } from "../labels/zoom";
import { Meter } from "../support/meter";

export function newScene(
  places: Doubles,
  priorities: Doubles,
  required: Ints,
  sides: Ints,
  marker: f64,
  padding: f64,
  meter: Meter,
): Scene {
  return new Scene(places, priorities, required, sides, marker, padding, meter);
}

export function sceneTexts(scene: Scene, positions: Ints, relative: bool): Doubles {
  return scene.texts(positions, relative);
}

export function newPlacement(scene: Scene, linked: bool, bounds: Doubles, obstacles: Doubles): Placement {
  return new Placement(new Candidates(scene, linked, bounds, obstacles));
}

export function placeByPriority(placement: Placement, previous: Ints): Ints {
  new ByPriority(placement, previous).run();
  return placement.positions();
}

export function placeMost(placement: Placement, previous: Ints, start: Ints): Ints {
  new Settling(placement, previous).run(start);
  return placement.positions();
}

export function placementHiddenBy(placement: Placement): Ints {
  return placement.scene.inCallerOrder(placement.hiddenBy);
}

export function newChoices(placement: Placement): Choices {
  return new Choices(placement);
}

export function choiceBoxes(choices: Choices): Doubles {
  return choices.boxes;
}

export function choiceIndices(choices: Choices): Ints {
  return choices.indices;
}

export function choicePositions(choices: Choices): Ints {
  return choices.positions;
}

export function newZoom(scene: Scene, wrap: f64, scales: Doubles): Zoom {
  return new Zoom(scene, wrap, scales);
}

export function zoomPositions(zoom: Zoom): Ints {
  return zoom.positions;
}

export function zoomScales(zoom: Zoom): Doubles {
  return zoom.minScales;
}
