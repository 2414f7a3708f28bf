export const element = <T extends HTMLElement = HTMLElement>(id: string): T =>
  document.getElementById(id) as T;
export const field = (id: string): HTMLInputElement => element(id);

/** Text is only ever set as text, and left alone when unchanged, so a screen reader does not repeat it. */
export function setText(target: string | Element, text: string): void {
  const node = typeof target === "string" ? element(target) : target;
  if (node.textContent !== text) node.textContent = text;
}

export function onClick(id: string, listener: () => void): void {
  element(id).addEventListener("click", listener);
}
