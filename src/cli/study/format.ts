/** A number as the study shows it, the same in every locale. */
export function format(value: number, digits = 0): string {
  return value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

export function percent(share: number): string {
  const rounded = Math.round(1000 * share) / 10;
  return `${rounded < 0 ? "-" : "+"}${format(Math.abs(rounded), 1)}%`;
}
