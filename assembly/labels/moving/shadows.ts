import { Doubles, rawDoubles } from "../../platform/arrays";
import { larger, toDouble, toInt } from "../../platform/math";

/** The directions around a place are cut into this many sectors, a quarter for each side of a square around it. */
const SECTORS: i32 = 128;
const EIGHTH: f64 = 16;

/**
 * How far a leader can go from a place in each direction before it must cross a wall. Points are relative to the
 * place, and their distance is the greater of |x| and |y|. A wall counts only for the sectors that it spans wholly.
 */
export class Shadows {
  /** No leader that is longer than this is clear, in any direction. */
  furthest: f64 = 0;
  /** A wall that is nearer than this may be behind the leader's start. */
  private start: f64 = 0;
  private depths: Doubles = rawDoubles(SECTORS);
  private any: bool = false;

  clear(start: f64): void {
    this.start = start;
    this.furthest = Infinity;
    this.any = false;
  }

  @inline hide(x: f64, y: f64): bool {
    return this.any && larger(Math.abs(x), Math.abs(y)) > this.depths[toInt(direction(x, y)) & (SECTORS - 1)];
  }

  addWall(x1: f64, y1: f64, x2: f64, y2: f64): void {
    const depths = this.depths;
    const turn = x1 * y2 - x2 * y1;
    if (turn < 0) this.addWall(x2, y2, x1, y1);
    if (!(turn > 1e-6 && turn < 1e12)) return;
    for (let sector = 0; sector < SECTORS && !this.any; sector++) depths[sector] = Infinity;
    this.any = true;
    const from = direction(x1, y1);
    const to = direction(x2, y2);
    const last = toInt(to) + (to < from ? SECTORS : 0);
    let before: f64 = 0;
    for (let edge = toInt(from) + 1; edge <= last; edge++) {
      // The point at distance 1 on the edge between two sectors, and how many times further the wall is.
      const side = (edge >> 5) & 3;
      const along = toDouble(edge & 31) / EIGHTH - 1;
      const x: f64 = side == 0 ? 1 : side == 1 ? -along : side == 2 ? -1 : along;
      const y: f64 = side == 0 ? along : side == 1 ? 1 : side == 2 ? -along : -1;
      const depth = turn / (x * (y2 - y1) - y * (x2 - x1));
      const sector = (edge - 1) & (SECTORS - 1);
      if (before > this.start && depth > this.start)
        depths[sector] = -larger(-depths[sector], -larger(before, depth));
      before = depth;
    }
    let furthest: f64 = 0;
    for (let sector = 0; sector < SECTORS && furthest < Infinity; sector++)
      furthest = larger(furthest, depths[sector]);
    this.furthest = furthest;
  }
}

/** A measure of the angle of a point, from 0 to SECTORS, that needs no trigonometry. */
function direction(x: f64, y: f64): f64 {
  if (Math.abs(x) > Math.abs(y)) return EIGHTH * ((x > 0 ? 1 : 5) + y / x);
  return y == 0 ? 0 : EIGHTH * ((y > 0 ? 3 : 7) - x / y);
}
