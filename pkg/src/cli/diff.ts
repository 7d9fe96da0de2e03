import {
  CHANGE_COLUMNS,
  changeCells,
  changeInWords,
  groundsOf,
  matchingOf,
  SIGNS,
  SUBJECT_TITLES,
  summaryOf,
} from "../../../wording/changes.js";
import { counted, percent } from "../../../wording/numbers.js";
import { cut } from "../../../wording/text.js";
import type { Change, CompareProgress, Comparison } from "../compare/api.js";
import { compare } from "../compare/entry.js";
import { toCsv } from "../csv.js";
import { readingFor, withInput, type Input } from "./inputs.js";
import { READING_FLAGS, refuseTwoForms, UsageError, type Command, type Flags } from "./options.js";
import {
  markFaulty,
  outliveClosedPipe,
  print,
  printCsv,
  printCsvRows,
  printJson,
  remark,
  showProgress,
} from "./output.js";

const WIDEST_LINE = 1000;
const ROWS_A_WRITE = 500;

function line(it: Change): string {
  const label = it.subject === "product" && it.change !== "changed" ? "" : it.label;
  return cut(
    `${SIGNS[it.change]} ${label && `${label}: `}${changeInWords(it).replace(/\s*\n\s*/g, " ")}${it.doubtful ? " ?" : ""}`,
    WIDEST_LINE,
  );
}

function* readable(comparison: Comparison, listsAll: boolean): Generator<string> {
  const { changes, matches, caveats } = comparison;
  yield* [summaryOf(comparison), matchingOf(matches), ...caveats].filter(Boolean);
  const isListed = (it: Change) => listsAll || !it.implied;
  let subject = "";
  const listed = changes.filter(isListed);
  const lines = listed.map(line);
  for (let at = 0, end = 0; at < lines.length; at = end) {
    if (subject !== listed[at]!.subject) yield* ["", SUBJECT_TITLES[listed[at]!.subject]];
    subject = listed[at]!.subject;
    while (lines[end] === lines[at]) end++;
    yield end - at > 1 ? `${lines[at]} [${counted(end - at, "time")}]` : lines[at]!;
  }
  const shown = matches.filter((it) => listsAll || it.doubtful);
  if (shown.length > 0) yield* ["", listsAll ? "Matches" : "Doubtful matches"];
  for (const { before, after, by, doubtful } of shown)
    yield `${doubtful ? "?" : "="} ${before.label}${before.label === after.label ? "" : ` → ${after.label}`}: by ${groundsOf(by)}`;
  const hidden = changes.filter((it) => !isListed(it)).length;
  if (hidden > 0)
    yield* [
      "",
      `${counted(hidden, "further change follows", "further changes follow")} from these. --all lists everything.`,
    ];
}

async function printComparison(comparison: Comparison, [before, after]: [string, string], flags: Flags): Promise<void> {
  if (flags.json) return printJson({ before, after, ...comparison });
  if (flags.csv) {
    await printCsv(toCsv([CHANGE_COLUMNS]));
    for (let start = 0; start < comparison.changes.length; start += ROWS_A_WRITE)
      await printCsvRows(comparison.changes.slice(start, start + ROWS_A_WRITE).map(changeCells));
    return comparison.caveats.forEach(remark);
  }
  await print(`--- ${before}`, `+++ ${after}`);
  for (const text of readable(comparison, Boolean(flags.all))) await print(text);
}

const onProgress = ({ loaded, total }: CompareProgress) => showProgress(`comparing ${percent(loaded / total)}`);

async function diffOf(paths: [string, string], flags: Flags, names?: [string, string]): Promise<void> {
  const reading = await readingFor(flags);
  const opened = (path: string, use: (input: Input) => Promise<void>) =>
    withInput({ path, several: false }, reading, use);
  await opened(paths[0], (before) =>
    opened(paths[1], async (after) => {
      const comparison = await compare(before.file, after.file, { onProgress });
      if (comparison.differs) markFaulty();
      await printComparison(comparison, names ?? [before.name, after.name], flags);
    }),
  );
}

/** git gives a path, then a file, a hash and a mode for each side, and for a renamed file also its new path. */
async function diffForGit(operands: string[], flags: Flags): Promise<void> {
  if (![1, 7, 9].includes(operands.length))
    throw new UsageError("--git takes the arguments that git gives a diff driver.");
  const [path = "", before = "", beforeHash, , after = "", afterHash, , newPath = path] = operands;
  if (operands.length === 1) await print(`${path} is not merged.`);
  else if (beforeHash === "." || afterHash === ".")
    await print(`${path} is ${beforeHash === "." ? "new" : "deleted"}.`);
  else
    await diffOf([before === "-" ? "./-" : before, after === "-" ? "./-" : after], flags, [
      `a/${path}`,
      `b/${newPath}`,
    ]);
  // Any other code would make git stop, and show no further file.
  process.exitCode = 0;
}

export const diff: Command = {
  flags: [...READING_FLAGS, "json", "csv", "all", "git"],
  async run(operands, flags) {
    refuseTwoForms(flags);
    outliveClosedPipe();
    if (flags.git) return diffForGit(operands, flags);
    const [before, after, ...rest] = operands;
    if (before === undefined || after === undefined || rest.length > 0)
      throw new UsageError("diff takes two files: the earlier and the later.");
    if (before === "-" && after === "-") throw new UsageError("Only one of the two files can be standard input.");
    return diffOf([before, after], flags);
  },
};
