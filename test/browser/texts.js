// The texts that a page shows, each with its box.

/** Run in a page, this keeps in `window.texts` what was written on a canvas since it was last cleared. */
export function recordTexts() {
  const prototype = CanvasRenderingContext2D.prototype;
  const { clearRect, fillText } = prototype;
  prototype.clearRect = function (...values) {
    window.texts = [];
    clearRect.apply(this, values);
  };
  prototype.fillText = function (text, x, y) {
    const { width, actualBoundingBoxAscent: up, actualBoundingBoxDescent: down } = this.measureText(text);
    const left = this.textAlign === "right" ? x - width : x;
    window.texts.push({ text, box: [left, y - up, left + width, y + down] });
    fillText.call(this, text, x, y);
  };
}

/** The text and the box of each element that `selector` finds. */
export const boxesOf = (page, selector) =>
  page.locator(selector).evaluateAll((elements) =>
    elements.map((element) => {
      const { left, top, right, bottom } = element.getBoundingClientRect();
      return { text: element.textContent, box: [left, top, right, bottom] };
    }),
  );

export function overlapping(texts) {
  const meet = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
  return texts.filter((one) => texts.some((other) => other !== one && meet(one.box, other.box)));
}
