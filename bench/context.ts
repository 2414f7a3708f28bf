import type { Reference } from "./files";
import type { Input } from "./inputs";
import type { Patience } from "./measure";
import type { Report } from "./report";

/** What every suite is given. */
export interface Context {
  full: boolean;
  patience: Patience;
  files: Input[];
  references: Reference[];
  report: Report;
  /** The folder of another build of helly, which has its `dist/`. */
  beside?: string;
}

export const counted = (count: number): string => count.toLocaleString("en-US");
