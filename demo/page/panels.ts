// The parts of the page that are read and written: settings, status, answers and the race.
import { boxesUnit, formatNumber, formatTime } from "../format";
import { type Look, type Overview, PROBLEMS, type Report, type Settings } from "../messages";
import { element, field, setText } from "./dom";

type Of<Kind> = Extract<Report, { kind: Kind }>;

export function readSettings(): Settings {
  return {
    independent: field("independent-algorithm").value as Settings["independent"],
    piercing: field("piercing-algorithm").value as Settings["piercing"],
    effort: Number(field("effort").value),
    closed: field("closed").checked,
    constrained: field("constrained").checked,
  };
}

export function readLook(): Look {
  const style = getComputedStyle(document.body);
  const colours = [...PROBLEMS, "boxes", "panel", "text"].map((name) => [
    name,
    style.getPropertyValue(`--${name}`),
  ]);
  const shown = PROBLEMS.map((problem) => [problem, element(problem).querySelector("input")!.checked]);
  return {
    colours: Object.fromEntries(colours),
    shown: Object.fromEntries(shown),
    pixelRatio: devicePixelRatio,
  };
}

export function showInput({ title, detail, count, drawn, constrained, example }: Overview): void {
  setText("title", `${title}: ${formatNumber(count)} ${boxesUnit(count)}.`);
  setText("detail", detail);
  // Piercing points would cover the example's names, so it starts without them.
  if (element("credit").hidden === example) element("piercing").querySelector("input")!.checked = !example;
  element("credit").hidden = !example;
  element("constraints").hidden = !constrained;
  element("empty").hidden = count > 0;
  field("undo").disabled = drawn === 0;
}

export function showStatus(report: Of<"busy" | "idle">): void {
  const busy = report.kind === "busy";
  const error = busy ? undefined : report.error;
  const progress = element<HTMLProgressElement>("progress");
  setText("status", report.text);
  setText("error", error ?? "");
  element("error").hidden = !error;
  if (error) element("error").scrollIntoView({ block: "nearest" });
  progress.hidden = !busy;
  if (busy && report.fraction !== undefined) progress.value = report.fraction;
  else progress.removeAttribute("value");
  // A disabled button would drop the keyboard's place.
  if (!busy && document.activeElement === element("cancel")) element("solve").focus();
  field("cancel").disabled = !busy;
  element("answers").setAttribute("aria-busy", String(busy));
}

export function showAnswers({ cards }: Of<"answers">): void {
  for (const problem of PROBLEMS) {
    const { value = "–", unit = "", bound = "", time = "" } = cards[problem] ?? {};
    const parts = { ".value strong": value, ".value span": unit, ".bound": bound, ".time": time };
    for (const [selector, text] of Object.entries(parts))
      setText(element(problem).querySelector(selector)!, text);
  }
  field("download").disabled = Object.keys(cards).length === 0;
}

export function showRace({ times, verdict }: Of<"race">): void {
  element("lanes").hidden = !verdict;
  setText("verdict", verdict);
  const longest = Math.max(...Object.values(times));
  for (const backend of ["wasm", "js"] as const) {
    const time = times[backend];
    setText(`${backend}-time`, time === undefined ? "…" : formatTime(time));
    element(`${backend}-bar`).style.width = `${time ? (100 * time) / longest : 0}%`;
  }
}
