// The sizes of the texts of a plot that is not in the page yet.
import type { Context } from "@observablehq/plot";
import { rotationOf, type Size } from "./elements";
import { estimate } from "./estimate";

/** The box around a text once it is turned about its middle. */
function turned(size: Size, angle: number): Size {
  if (angle === 0 || size.width === 0) return size;
  const [cos, sin] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
  const height = size.width * sin + size.height * cos;
  return {
    width: size.width * cos + size.height * sin,
    height,
    top: -height / 2,
    level: [size.width, size.height],
  };
}

/**
 * A browser measures only what is in the page, so the group goes there for a moment, in an unseen copy of the plot's
 * root. Where nothing is laid out, as in Node, the sizes are estimated.
 */
export function measure(group: SVGElement, texts: SVGTextElement[], context: Context): Size[] {
  const stage = context.ownerSVGElement.cloneNode() as SVGSVGElement;
  const style = "position:fixed;visibility:hidden;max-width:none;white-space:pre";
  stage.setAttribute("style", `${stage.getAttribute("style") ?? ""};${style}`);
  stage.append(group);
  if ("getBBox" in stage) (context.document.body ?? context.document.documentElement).append(stage);
  try {
    return texts.map((text) => {
      const box = text.getBBox?.();
      const size = box?.width ? { width: box.width, height: box.height, top: box.y } : estimate(text);
      return turned(size, rotationOf(text));
    });
  } finally {
    stage.remove();
    group.remove();
  }
}
