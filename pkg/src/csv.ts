export type CsvCell = string | number | boolean | null | undefined;

/**
 * CSV that a spreadsheet opens rightly: UTF-8 with a byte-order mark, CRLF, and all text quoted. Text that would run
 * as a formula gets an apostrophe before it. Pass `continued` for rows that go after earlier ones.
 */
export function toCsv(rows: readonly (readonly CsvCell[])[], { continued = false } = {}): string {
  return (continued ? "" : "\uFEFF") + rows.map((row) => `${row.map(cell).join(",")}\r\n`).join("");
}

function cell(value: CsvCell): string {
  if (typeof value !== "string") return String(value ?? "");
  const text = value
    // oxlint-disable-next-line no-control-regex -- a spreadsheet drops these, which could uncover a formula
    .replace(/[\0-\x08\x0B\x0C\x0E-\x1F\x7F-\x9F]/g, "\uFFFD")
    .replace(/^(?=\s*[=+\-@＝＋－＠]|[\t\r\n])/, "'")
    // Where the list separator is a semicolon, a spreadsheet starts a cell there or at a line break, quoted or not.
    .replace(/([;\t\r\n])(?="*[=+\-@])/g, "$1'");
  return `"${text.replaceAll('"', '""')}"`;
}
