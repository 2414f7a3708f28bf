// Loaded into a child process: on exit, writes its peak memory in kilobytes to descriptor 3.
import { existsSync, readFileSync, writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";

const STATUS = "/proc/self/status";

function peak(): string | number {
  // On Linux, maxRSS starts from the size of the parent.
  return existsSync(STATUS)
    ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))![1]
    : process.resourceUsage().maxRSS;
}

if (isMainThread) process.on("exit", () => writeSync(3, String(peak())));
