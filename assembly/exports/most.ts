// The steps around the solver for the goal `most`.
import { Doubles, Ints } from "../platform/arrays";
import { Choices, Settling } from "../labels/most";
import { Placement } from "../labels/placement";

export function newSettling(placement: Placement, previous: Ints): Settling {
  return new Settling(placement, previous);
}

export function restoreLabels(settling: Settling): void {
  settling.restore();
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

export function choicesShown(choices: Choices, placement: Placement): Ints {
  return choices.shown(placement);
}
