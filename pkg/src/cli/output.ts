// All that the command line writes goes through here, so that no control character of a file reaches the terminal.
import { once } from "node:events";
import { toCsv, type CsvCell } from "../csv.js";

/** Control characters, line separators, and the signs that reorder text. */
// oxlint-disable-next-line no-control-regex
const UNSAFE = /[\0-\x1F\x7F-\x9F\u2028\u2029\u202A-\u202E\u2066-\u2069]/g;

/** In JSON's own notation, so that JSON stays valid and keeps its values. */
const escaped = (text: string) =>
  text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

let isPipeClosed = false;

async function write(text: string): Promise<void> {
  clearProgress();
  if (isPipeClosed || process.stdout.write(text)) return;
  // `watchOutput` deals with an error that comes in place of this.
  await once(process.stdout, "drain").catch(() => {});
}

export const print = (...lines: string[]): Promise<void> => write(lines.map((line) => `${escaped(line)}\n`).join(""));

/** Each list goes out an entry at a time, since one string could not hold the report of a large file. */
export async function printJson(object: object): Promise<void> {
  let text = "";
  for (const [index, [key, value]] of Object.entries(object).entries()) {
    text += `${index ? "," : "{"}${JSON.stringify(key)}:${Array.isArray(value) ? "[" : JSON.stringify(value)}`;
    if (!Array.isArray(value)) continue;
    for (const [place, entry] of value.entries()) {
      text += `${place ? "," : ""}${JSON.stringify(entry)}`;
      if (text.length < 1 << 16) continue;
      await write(escaped(text));
      text = "";
    }
    text += "]";
  }
  await print(`${text}}`);
}

/** A cell keeps its line breaks in a file or a pipe, but not on a terminal. */
export const printCsv = (csv: string): Promise<void> => write(csv);
const csvSafe = <T>(cell: T): T | string => (typeof cell === "string" && process.stdout.isTTY ? escaped(cell) : cell);

export const printCsvRows = (rows: CsvCell[][]): Promise<void> =>
  write(
    toCsv(
      rows.map((row) => row.map(csvSafe)),
      { continued: true },
    ),
  );

/** Also makes the exit code 2. */
export function complain(message: string): void {
  clearProgress();
  process.stderr.write(`step-inspector: ${escaped(message)}\n`);
  process.exitCode = 2;
}

let endsWithPipe = true;

/** For a command whose exit code is a verdict on all files, also on those that nobody stayed to read about. */
export function outliveClosedPipe(): void {
  endsWithPipe = false;
}

/** A reader that leaves, as `head` does, is no fault. */
export function watchOutput(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") complain(error.message);
      if (error.code !== "EPIPE" || endsWithPipe) process.exit();
      isPipeClosed ||= stream === process.stdout;
    });
  }
}

let progressShown = false;

export function showProgress(text: string): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r\x1B[K${escaped(text).slice(0, (process.stderr.columns || 80) - 1)}`);
  progressShown = true;
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write("\r\x1B[K");
  progressShown = false;
}
