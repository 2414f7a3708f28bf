// Boxes that each wait until one of two others is removed. Those that wait on a box are in a doubly linked list:
//
//     links:  | for box 0: next, previous, next, previous | for box 1 | … | spare ×2 | the head of each box's list |
//
// A link is a place in that array. The last of a list points to the spare pair, and the first back to its head, so
// that linking and unlinking need no branch.
import { Ints, rawInts } from "../platform/arrays";
import { List } from "../support/list";

export class Watches {
  /** The live boxes whose wait has ended. */
  woken: List;
  private links: Ints;
  private spare: i32;

  constructor(count: i32) {
    const links = rawInts(5 * count + 2);
    for (let head = 4 * count + 2; head < links.length; head++) links[head] = 4 * count;
    this.woken = new List(count + 1);
    this.links = links;
    this.spare = 4 * count;
  }

  /** The box must not be waiting, or among the woken. */
  @inline watch(box: i32, one: i32, other: i32): void {
    this.link(4 * box, this.spare + 2 + one);
    this.link(4 * box + 2, this.spare + 2 + other);
  }

  /** Ends the wait of all that watch a box. */
  @inline wake(removed: i32, live: Ints): void {
    const links = this.links;
    const woken = this.woken;
    for (const head = this.spare + 2 + removed; links[head] != this.spare;) {
      const box = links[head] >> 2;
      this.unlink(4 * box);
      this.unlink(4 * box + 2);
      woken.items[woken.length] = box;
      woken.length += (live[box >> 5] >> (box & 31)) & 1;
    }
  }

  @inline private link(watch: i32, head: i32): void {
    const links = this.links;
    const next = links[head];
    links[watch] = next;
    links[watch + 1] = head;
    links[next + 1] = watch;
    links[head] = watch;
  }

  @inline private unlink(watch: i32): void {
    const links = this.links;
    const next = links[watch];
    const previous = links[watch + 1];
    links[previous] = next;
    links[next + 1] = previous;
  }
}
