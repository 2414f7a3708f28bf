export const formatNumber = (value: number): string =>
  value.toLocaleString(
    "en",
    Math.abs(value) < 1e4 ? { maximumSignificantDigits: 5 } : { maximumFractionDigits: 0 },
  );

export const formatTime = (ms: number): string =>
  ms >= 1000 ? `${(ms / 1000).toFixed(2)} s` : `${ms.toFixed(ms < 10 ? 1 : 0)} ms`;

export const boxesUnit = (count: number): string => (count === 1 ? "box" : "boxes");
