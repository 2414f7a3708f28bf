// One line of progress on a terminal's stderr. Pipes and files get none.
import type { Phase } from "../../types";

const QUIET_MS = 500;
const INTERVAL_MS = 100;
const LABELS: Record<Phase | "read" | "write", string> = {
  read: "reading",
  sieve: "sieving",
  rank: "ranking",
  index: "finding overlaps",
  sweep: "sweeping",
  greedy: "choosing greedily",
  reduce: "reducing",
  search: "searching",
  exact: "proving",
  write: "writing",
};

const tasks = new Map<string, string>();
let shownAt = 0;

/** Tasks that run side by side share the line. `fraction` is NaN where it is not known. */
export function showProgress(phase: keyof typeof LABELS, fraction: number, task = ""): void {
  if (!process.stderr.isTTY) return;
  const share = fraction >= 0 ? ` ${Math.floor(100 * fraction)}%` : "";
  tasks.set(task, `${task && `${task}: `}${LABELS[phase]}${share}`);
  const now = performance.now();
  if (now < QUIET_MS || now - shownAt < INTERVAL_MS) return;
  showLine(`${(now / 1000).toFixed(1)} s  ${[...tasks.values()].join(", ")}`);
}

export function showLine(line: string): void {
  if (!process.stderr.isTTY) return;
  shownAt = performance.now();
  process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
}

export function clearProgress(): void {
  if (shownAt > 0) process.stderr.write("\r\x1b[K");
  tasks.clear();
  shownAt = 0;
}

export function warn(message: string): void {
  clearProgress();
  process.stderr.write(`helly: ${message}\n`);
}
