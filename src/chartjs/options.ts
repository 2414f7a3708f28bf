import { PASSED_ON } from "../charts/options";
import { checkByRules, OBJECT, oneOf, pick, type Rule, RULES as MAIN_RULES } from "../input/options";
import type { LabelsOptions } from "./types";

const CALLBACK = MAIN_RULES.shouldStop;
const COLOR: Rule = [
  "a colour, or a function that gives one",
  (value) => ["string", "object", "function"].includes(typeof value),
];
const CHECKED_BY_PLACE_LABELS: Rule = ["anything", () => true];

const RULES: Record<string, Rule> = {
  text: CALLBACK,
  priority: CALLBACK,
  points: oneOf(["all", "end"]),
  font: OBJECT,
  color: COLOR,
  leaderColor: COLOR,
  ...Object.fromEntries(["positions", "marker", ...PASSED_ON].map((name) => [name, CHECKED_BY_PLACE_LABELS])),
};

/** Chart.js gives a plugin its options as a proxy. This makes a plain object of them, and throws unless they are sound. */
export function readOptions(proxy: LabelsOptions): LabelsOptions {
  const options = pick(proxy, Object.keys(proxy));
  checkByRules("the plugin helly", options, Object.keys(RULES), RULES);
  return options;
}
