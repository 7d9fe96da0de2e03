export type CsvCell = string | number | boolean | null | undefined;
export declare function toCsv(
  rows: readonly (readonly CsvCell[])[],
  {
    continued,
  }?: {
    continued?: boolean | undefined;
  },
): string;
