// The page only passes on what the user does and shows what comes back. It never holds the boxes.
import type { Command, Report, Shape, Source, Task } from "../messages";
import { element, field, onClick, setText } from "./dom";
import { listenForDrawing } from "./drawing";
import { LOOK_HINT, TOUCH } from "./gestures";
import { readLook, readSettings, showAnswers, showInput, showRace, showStatus } from "./panels";
import { Stage } from "./stage";

const DRAW_HINT = TOUCH
  ? "Drag to draw a box. Two fingers pan and zoom."
  : "Drag to draw a box. Or move with the arrow keys, and press Enter at two corners.";

const studio = new Worker(new URL("../studio/main.ts", import.meta.url), { type: "module" });
const stage = new Stage(element("canvas"), repaint);
const generator = element<HTMLFormElement>("generator");
let drawing = false;
let lastFile: File | undefined;
/** One picture is asked for at a time; what changes meanwhile goes into the next. */
let painting: "no" | "yes" | "again" = "no";

const send = (command: Command): void => studio.postMessage(command);
const run = (task: Task): void => send({ kind: "task", task, settings: readSettings() });

function load(source: Source): void {
  lastFile = source.kind === "file" ? source.file : undefined;
  setDrawing(source.kind === "nothing");
  run({ kind: "load", source });
  element("stage").scrollIntoView({ block: "nearest" });
}

function loadFile(file: File): void {
  load({ kind: "file", file, columns: field("columns").value.trim() || undefined });
}

function repaint(): void {
  if (painting === "no") send({ kind: "paint", view: stage.view, look: readLook() });
  painting = painting === "no" ? "yes" : "again";
}

function setDrawing(on: boolean): void {
  drawing = on;
  element("draw").setAttribute("aria-pressed", String(on));
  stage.canvas.classList.toggle("drawing", on);
  setText("hint", on ? DRAW_HINT : LOOK_HINT);
}

function save(blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: "helly-result.json" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

studio.onmessage = ({ data: report }: MessageEvent<Report>): void => {
  switch (report.kind) {
    case "input":
      showInput(report.overview);
      return report.overview.frame ? stage.open(report.overview.frame) : repaint();
    case "answers":
      showAnswers(report);
      return repaint();
    case "picture": {
      const again = painting === "again";
      painting = "no";
      stage.show(report);
      setText("sample", report.sampled ? "A sample is drawn; all are solved." : "");
      return again ? repaint() : undefined;
    }
    case "race":
      return showRace(report);
    case "download":
      return save(report.blob);
    default:
      return showStatus(report);
  }
};
studio.onerror = ({ message }): void =>
  showStatus({ kind: "idle", text: "", error: `The playground's worker failed. ${message ?? ""}` });

listenForDrawing(
  stage,
  () => drawing,
  (box) => {
    stage.pin();
    run({ kind: "add", box });
  },
);
onClick("draw", () => setDrawing(!drawing));
onClick("undo", () => run({ kind: "undo" }));
onClick("clear", () => load({ kind: "nothing" }));
onClick("solve", () => run({ kind: "solve" }));
onClick("race", () => run({ kind: "race" }));
onClick("cancel", () => send({ kind: "cancel" }));
onClick("download", () => send({ kind: "download" }));
onClick("example", () => load({ kind: "example" }));
onClick("open", () => field("file").click());
element("settings").addEventListener("change", () => run({ kind: "solve" }));
element("answers").addEventListener("change", repaint);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", repaint);

generator.addEventListener("submit", (event) => {
  event.preventDefault();
  const [count, seed] = ["count", "seed"].map((id) => field(id).valueAsNumber);
  load({ kind: "random", shape: field("shape").value as Shape, count, seed });
});
for (const chip of generator.querySelectorAll<HTMLButtonElement>(".chips button")) {
  chip.addEventListener("click", () => {
    field("count").value = chip.value;
    generator.requestSubmit();
  });
}

field("file").addEventListener("change", () => {
  const file = field("file").files?.[0];
  if (file) loadFile(file);
  // So that the same file can be chosen again.
  field("file").value = "";
});
field("columns").addEventListener("change", () => lastFile && loadFile(lastFile));
for (const type of ["dragover", "dragleave", "drop"] as const) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    const file = event.dataTransfer.files[0];
    if (type === "drop" && file) loadFile(file);
  });
}

if (innerWidth < 600) field("count").value = "120";
generator.requestSubmit();
