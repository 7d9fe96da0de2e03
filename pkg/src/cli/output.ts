// All that the command line writes goes through here, so that no control character of a file reaches the terminal.
import { once } from "node:events";
import { isatty } from "node:tty";
import { toCsv, type CsvCell } from "../csv.js";

/** Control characters, line separators, and the signs that reorder text. */
// oxlint-disable-next-line no-control-regex
const UNSAFE = /[\0-\x1F\x7F-\x9F\u2028\u2029\u202A-\u202E\u2066-\u2069]/g;

/** In JSON's own notation, so that JSON stays valid and keeps its values. */
const escaped = (text: string) =>
  text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

let isPipeClosed = false;

/** Something for standard output, for standard error or for the exit code. An empty `progress` clears the line. */
export type Piece =
  { text: string } | { complaint: string; isMild?: boolean } | { progress: string } | { faulty: true };

export interface Outlet {
  isTerminal: { stdout: boolean; stderr: boolean };
  /** Resolves when there is room for more. */
  put(piece: Piece): Promise<void>;
}

/** The process's own streams, which only the main thread may use. */
export const streams: Outlet = {
  isTerminal: { stdout: isatty(1), stderr: isatty(2) },
  async put(piece) {
    drawProgress("progress" in piece ? piece.progress : "");
    if ("faulty" in piece) process.exitCode ||= 1;
    if ("complaint" in piece) {
      process.stderr.write(`step-inspector: ${escaped(piece.complaint)}\n`);
      if (!piece.isMild) process.exitCode = 2;
    }
    // `watchOutput` deals with an error that comes in place of the drain.
    if ("text" in piece && !isPipeClosed && !process.stdout.write(piece.text))
      await once(process.stdout, "drain").catch(() => {});
  },
};

let outlet = streams;

/** All that this thread prints during `work` goes to `other`. */
export async function diverted(other: Outlet, work: () => Promise<void>): Promise<void> {
  outlet = other;
  await work().finally(() => (outlet = streams));
}

const write = (text: string) => outlet.put({ text });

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
const csvSafe = <T>(cell: T): T | string =>
  typeof cell === "string" && outlet.isTerminal.stdout ? escaped(cell) : cell;

export const printCsvRows = (rows: CsvCell[][]): Promise<void> =>
  write(
    toCsv(
      rows.map((row) => row.map(csvSafe)),
      { continued: true },
    ),
  );

/** Also makes the exit code 2. */
export const complain = (complaint: string): void => void outlet.put({ complaint });

/** Goes to standard error, and leaves the exit code alone. */
export const remark = (complaint: string): void => void outlet.put({ complaint, isMild: true });

/** Makes the exit code at least 1. */
export const markFaulty = (): void => void outlet.put({ faulty: true });

let endsWithPipe = true;

/** For a command whose exit code is a verdict on all files, also on those that nobody stayed to read about. */
export function outliveClosedPipe(): void {
  endsWithPipe = false;
}

/** A reader that leaves, as `head` does, is no fault. */
export function watchOutput(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") void streams.put({ complaint: error.message });
      if (error.code !== "EPIPE" || endsWithPipe) process.exit();
      isPipeClosed ||= stream === process.stdout;
    });
  }
}

export function showProgress(progress: string): void {
  if (outlet.isTerminal.stderr) void outlet.put({ progress });
}

export const clearProgress = (): void => showProgress("");

let progressShown = false;

function drawProgress(text: string): void {
  if (text || progressShown)
    process.stderr.write(`\r\x1B[K${escaped(text).slice(0, (process.stderr.columns || 80) - 1)}`);
  progressShown = text !== "";
}
