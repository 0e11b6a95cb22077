export type Limits = { bytes: number; unpackedBytes: number; rows: number; columns: number; cells: number };

/** For one file. A national match, at one row a rank, has about 600,000 rows and 25 MB in each of its two files. */
export const LIMITS = {
  bytes: 200_000_000,
  unpackedBytes: 500_000_000,
  rows: 5_000_000,
  columns: 100_000,
  cells: 50_000_000,
  problems: 10_000,
};

/** For one person's list, which is read while they wait. */
export const OWN_LIST_LIMITS: Limits = {
  bytes: 900_000,
  unpackedBytes: 10_000_000,
  rows: 20_000,
  columns: 20_000,
  cells: 500_000,
};

/** Says which limit a size has passed, if any. */
export function pastLimit(size: Partial<Limits>, limits: Limits): string | undefined {
  const megabytes = (bytes: number): string => `${bytes / 1e6} MB`;
  const advice = "Remove what is not needed, or split the file.";
  if ((size.bytes ?? 0) > limits.bytes)
    return `The file is larger than the limit of ${megabytes(limits.bytes)}. ${advice}`;
  if ((size.unpackedBytes ?? 0) > limits.unpackedBytes) {
    return `The workbook unpacks to more than the limit of ${megabytes(limits.unpackedBytes)}. Save its sheets as CSV.`;
  }
  const unit = (["rows", "columns", "cells"] as const).find((name) => (size[name] ?? 0) > limits[name]);
  return unit && `The file has more than the limit of ${limits[unit].toLocaleString("en")} ${unit}. ${advice}`;
}
