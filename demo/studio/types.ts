/** The boxes on show. */
export interface Input {
  title: string;
  detail: string;
  boxes: Float64Array;
  weights?: Float64Array;
  groups?: (number | string | null | undefined)[];
  names?: string[];
  /** How the user named the columns of the file. */
  columns?: string;
  /** How many boxes, at the end, were drawn by hand. */
  drawn: number;
  yUp?: boolean;
  example?: boolean;
}

/** Awaited during long work, with the share that is done. It throws once the work is cancelled. */
export type Pause = (fraction?: number) => Promise<void>;
