// Numbers and lines of text, as a person reads them.

export type Line = [label: string, text: string];

/** Twelve digits hide the noise in a sum of doubles. */
export function figure(value: number): string {
  const text = String(Number.isInteger(value) ? value : Number(value.toPrecision(12)));
  return text.replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${count === 1 ? noun : noun + (noun === "box" ? "es" : "s")}`;
}

export function formatLines(lines: Line[]): string {
  const width = Math.max(...lines.map(([label]) => label.length)) + 2;
  return lines
    .map(([label, text]) => `${label.padEnd(width)}${text.replaceAll("\n", `\n${" ".repeat(width)}`)}\n`)
    .join("");
}
