import { counted, figure } from "../../../wording/numbers.js";
import type { Problem, Severity } from "../../wasm/results.js";
import type { FileCommand } from "./inputs.js";
import { READING_FLAGS } from "./options.js";
import { markFaulty, outliveClosedPipe, print, printJson } from "./output.js";

export function tally(problems: Problem[]): string {
  const total = (severity: string) =>
    problems.reduce((sum, problem) => sum + (problem.severity === severity ? problem.count : 0), 0);
  return ["error", "warning", "note"].map((severity) => counted(total(severity), severity)).join(", ");
}

/** These notes say how far the check itself can be trusted. */
const ALWAYS_LISTED = new Set(["assumed-schema", "encoding", "archive"]);

export const check: FileCommand = {
  flags: [...READING_FLAGS, "json", "notes", "strict"],
  begin: async () => outliveClosedPipe(),
  async describe({ name, file, onProgress }, flags) {
    const failing: Severity[] = flags.strict ? ["error", "warning"] : ["error"];
    const [problems, diagnostics] = [await file.problems({ onProgress }), await file.check()];
    if (problems.some(({ severity }) => failing.includes(severity))) markFaulty();
    if (flags.json) return printJson({ file: name, diagnostics });
    const isListed = ({ severity, code }: Pick<Problem, "severity" | "code">) =>
      flags.notes || severity !== "note" || ALWAYS_LISTED.has(code);
    for (const { line, column, severity, message, code } of diagnostics.filter(isListed))
      await print(`${name}:${line}:${column}: ${severity}: ${message} [${code}]`);
    for (const { cause, count, impact, diagnostics: listed } of problems.filter(isListed)) {
      if (count > listed.length) await print(`${name}: ${figure(count - listed.length)} more of: ${cause}`);
      await print(`${name}: ${cause}. ${impact}`);
    }
    await print(`${name}: ${tally(problems)}`);
  },
};
