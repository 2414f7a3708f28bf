// Quotes among tabs. Spreadsheets quote a cell that holds a tab or a line end; other tools write a quote as it is.
import { looksLikeValue } from "../columns/times";

const QUOTED = /^ *"[^"]*" *$/;

/** The cells of a line in which no quote hides a tab. */
export function plainCells(line: string): string[] {
  return line
    .split("\t")
    .map((cell) =>
      QUOTED.test(cell.replace(/""/g, "")) || cell.trim() === '""'
        ? cell.trim().slice(1, -1).replace(/""/g, '"')
        : cell,
    );
}

/** Whether a line would do as a row of its own, in a table of `width` columns. */
export function isWholeRow(line: string, width: number): boolean {
  const cells = plainCells(line);
  return cells.length >= width - 1 && cells.filter(looksLikeValue).length >= 2;
}

/** A row that is read line by line, on the view that its quotes do quote. */
export class QuotedRow {
  readonly lines: string[] = [];
  readonly cells: string[] = [];
  length = 0;
  /** The text so far of a cell whose quote is open. */
  private inside?: string;

  /** The row is `broken` if a cell of several lines has text after its closing quote. */
  add(line: string): "whole" | "open" | "broken" {
    this.lines.push(line);
    this.length += line.length + 1;
    const endOfCell = (from: number): number => (line.indexOf("\t", from) + 1 || line.length + 1) - 1;
    for (let start = 0; start <= line.length;) {
      const earlier = this.inside;
      let end = endOfCell(start);
      let cell = line.slice(start, end);
      if (earlier !== undefined || /^ *"/.test(cell)) {
        const first = earlier === undefined ? line.indexOf('"', start) + 1 : 0;
        let close = line.indexOf('"', first);
        while (close >= 0 && line[close + 1] === '"') close = line.indexOf('"', close + 2);
        const text = (earlier ?? "") + line.slice(first, close < 0 ? undefined : close).replace(/""/g, '"');
        this.inside = close < 0 ? `${text}\n` : undefined;
        if (close < 0) return "open";
        if (line.slice(close + 1, endOfCell(close)).trim() === "") [cell, end] = [text, endOfCell(close)];
        else if (earlier !== undefined) return "broken";
      }
      this.cells.push(cell);
      start = end + 1;
    }
    return "whole";
  }
}
