// Moves the dots of the chart, by pointer or by arrow key.
import type { Dot } from "./draw";

/** How far from a dot, in pixels, a press still takes it. A finger needs more than the dot itself. */
const REACH = 22;
const STEP = 6;
const ARROWS: Record<string, number[]> = {
  ArrowLeft: [-STEP, 0],
  ArrowRight: [STEP, 0],
  ArrowUp: [0, -STEP],
  ArrowDown: [0, STEP],
};

export function listenForDrags(
  svg: HTMLElement,
  current: () => { dots: Dot[]; circles: SVGElement[] },
  move: (dot: Dot, x: number, y: number) => void,
): void {
  /** The dot that is being dragged, and where it is seen from the pointer. */
  let held: { dot: Dot; dx: number; dy: number } | undefined;
  const nearestTo = ({ clientX, clientY }: PointerEvent): Dot | undefined => {
    const { left, top } = svg.getBoundingClientRect();
    const distance = ({ x, y }: Dot): number => Math.hypot(left + x - clientX, top + y - clientY);
    const near = current().dots.filter((dot) => distance(dot) <= REACH);
    return near.sort((a, b) => distance(a) - distance(b))[0];
  };

  svg.addEventListener("pointerdown", (event) => {
    const dot = event.button === 0 && nearestTo(event);
    if (!dot) return;
    held = { dot, dx: dot.x - event.clientX, dy: dot.y - event.clientY };
    svg.setPointerCapture(event.pointerId);
    // The press may be beside the circle, and would then take the focus away again.
    event.preventDefault();
    current().circles[dot.id].focus({ preventScroll: true });
  });
  svg.addEventListener("pointermove", (event) => {
    if (held) move(held.dot, event.clientX + held.dx, event.clientY + held.dy);
    svg.style.cursor = held ? "grabbing" : nearestTo(event) ? "grab" : "";
  });
  svg.addEventListener("lostpointercapture", () => (held = undefined));
  svg.addEventListener("keydown", (event) => {
    const { dots, circles } = current();
    const [dot, step] = [dots[circles.indexOf(event.target as SVGElement)], ARROWS[event.key]];
    if (!dot || !step) return;
    event.preventDefault();
    move(dot, dot.x + step[0], dot.y + step[1]);
  });
}
