// What crosses between page/, which has the controls, and studio/, a worker that has the boxes.
import type {
  Backend,
  DeepestResult,
  IndependentAlgorithm,
  IndependentResult,
  PiercingAlgorithm,
  PiercingResult,
} from "helly";

export type Rectangle = [minX: number, minY: number, maxX: number, maxY: number];
export type Shape = "scattered" | "clusters" | "strips" | "paper";

export interface Answers {
  independent?: IndependentResult;
  piercing?: PiercingResult;
  deepest?: DeepestResult;
}
export type Problem = keyof Answers;
export const PROBLEMS: Problem[] = ["independent", "piercing", "deepest"];

export interface Settings {
  independent: IndependentAlgorithm;
  piercing: PiercingAlgorithm;
  effort: number;
  closed: boolean;
  /** Use the input's weights and groups. */
  constrained: boolean;
}

/** The point at the middle of the picture, and the pixels to a unit. `scaleY` is negative where y grows upwards. */
export interface View {
  x: number;
  y: number;
  scaleX: number;
  scaleY: number;
  width: number;
  height: number;
}

export interface Frame {
  bounds: Rectangle;
  yUp: boolean;
  /** Where to look first, if not at the whole. */
  opening?: Partial<View>;
}

export interface Look {
  colours: Record<Problem | "boxes" | "panel" | "text", string>;
  shown: Record<Problem, boolean>;
  pixelRatio: number;
}

/** An answer in words. */
export interface Card {
  value: string;
  unit: string;
  bound: string;
  time: string;
}

export interface Overview {
  title: string;
  detail: string;
  count: number;
  /** How many of the boxes were drawn, and can be undone. */
  drawn: number;
  constrained: boolean;
  example: boolean;
  /** For a new input, where to look. */
  frame?: Frame;
}

export type Source =
  | { kind: "random"; shape: Shape; count: number; seed: number }
  | { kind: "file"; file: File; columns?: string }
  | { kind: "example" }
  | { kind: "nothing" };

/** Each ends the task before it. */
export type Task =
  | { kind: "load"; source: Source }
  | { kind: "add"; box: Rectangle }
  | { kind: "undo" }
  | { kind: "solve" }
  | { kind: "race" };

export type Command =
  | { kind: "task"; task: Task; settings: Settings }
  | { kind: "cancel" }
  | { kind: "paint"; view: View; look: Look }
  | { kind: "download" };

export type Report =
  | { kind: "input"; overview: Overview }
  | { kind: "busy"; text: string; fraction?: number }
  | { kind: "idle"; text: string; error?: string }
  | { kind: "answers"; cards: Partial<Record<Problem, Card>> }
  | { kind: "race"; times: Partial<Record<Backend, number>>; verdict: string }
  | { kind: "picture"; bitmap: ImageBitmap; view: View; sampled: boolean }
  | { kind: "download"; blob: Blob };
