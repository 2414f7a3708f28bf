export function countLines(text: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Makes every line end in "\n", and remembers how each did end, for the cells that span lines. */
export class LineEnds {
  /** The line that the text so far ends in. */
  line = 1;
  /** A "\r" at the end of a piece may yet be followed by its "\n". */
  private held = "";
  /** Each line whose end differs from the one before. */
  private changes = [{ line: 1, end: "\n" }];
  private current = 0;

  unify(piece: string, last = false): string {
    const whole = this.held + piece;
    this.held = !last && whole.endsWith("\r") ? (whole.endsWith("\r\r") ? "\r\r" : "\r") : "";
    const text = whole.slice(0, whole.length - this.held.length);
    const returns = text.includes("\r");
    if (returns && /\r(?!\n)|(?<!\r)\n/.test(text))
      return text.replace(/\r\r?\n|\r|\n/g, (end) => (this.record(end, 1), "\n"));
    this.record(returns ? "\r\n" : "\n", countLines(text));
    return returns ? text.replaceAll("\r\n", "\n") : text;
  }

  /** The cells of a row that starts on `line`, with their own line ends. Rows must come in order. */
  restore(cells: string[], line: number): string[] {
    return cells.map((cell) => cell.replace(/\n/g, () => this.endOf(line++)));
  }

  forgetBefore(line: number): void {
    this.endOf(line);
    this.changes.splice(0, this.current);
    this.current = 0;
  }

  private record(end: string, lines: number): void {
    if (lines > 0 && end !== this.changes.at(-1)!.end) this.changes.push({ line: this.line, end });
    this.line += lines;
  }

  private endOf(line: number): string {
    while (this.changes[this.current + 1]?.line <= line) this.current++;
    return this.changes[this.current].end;
  }
}
