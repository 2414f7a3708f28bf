// Labels for every scale at once.
import { Doubles, Ints } from "../platform/arrays";
import { Places } from "../labels/places";
import { Zoom } from "../labels/zoom";

export function newZoom(places: Places, wrap: f64, furthest: f64, scales: Doubles): Zoom {
  return new Zoom(places, wrap, furthest, scales);
}

export function zoomPositions(zoom: Zoom): Ints {
  return zoom.positions;
}

export function zoomScales(zoom: Zoom): Doubles {
  return zoom.minScales;
}
