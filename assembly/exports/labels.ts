// The ways of labelling that need no solver.
import { Doubles, Ints } from "../platform/arrays";
import { Arrangement } from "../labels/moving/arrangement";
import { Layout } from "../labels/moving/layout";
import { Placement } from "../labels/placement";
import { Places } from "../labels/places";
import { ByPriority } from "../labels/priority";
import { Scenery } from "../labels/scenery";

export function newArrangement(
  places: Places,
  scenery: Scenery,
  leaders: f64,
  pixel: f64,
  most: bool,
  previous: Ints,
  shifts: Doubles,
): Arrangement {
  return new Arrangement(new Layout(places, scenery, leaders, pixel), most, previous, shifts);
}

export function arrange(arrangement: Arrangement, effort: f64, seed: i32, known: i32, upset: bool): Ints {
  arrangement.run(effort, seed, known, upset);
  return arrangement.positions();
}

export function arrangementTexts(arrangement: Arrangement): Doubles {
  return arrangement.texts();
}

export function arrangementOpenSpots(arrangement: Arrangement): Ints {
  return arrangement.openSpots();
}

export function arrangementHiddenBy(arrangement: Arrangement): Ints {
  return arrangement.hiddenBy();
}

export function placeByPriority(placement: Placement, previous: Ints): void {
  new ByPriority(placement, previous).run();
}
