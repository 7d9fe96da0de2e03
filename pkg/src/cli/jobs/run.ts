// Runs a command over its files in several jobs, with the output that one job would give.
import { availableParallelism } from "node:os";
import { FILE_COMMANDS } from "../file-commands.js";
import { readingFor, targetsOf } from "../inputs.js";
import { UsageError, wholeNumber, type Command, type Flags } from "../options.js";
import { streams } from "../output.js";
import { lookAt } from "../paths.js";
import { MOST_TASKS, sharedWords } from "./board.js";
import { Pool } from "./pool.js";

const PACKED_NAME = /(z|zip)$/i;
const USUAL_PACKING = 8;

function jobCount({ jobs }: Flags): number {
  const count = jobs === undefined ? availableParallelism() : wholeNumber(jobs, "--jobs");
  if (count === 0) throw new UsageError("--jobs must be at least 1.");
  return Math.min(count, MOST_TASKS);
}

/** Standard input and other pipes may hold any amount. */
function expectedBytes(path: string): number {
  const found = path === "-" ? undefined : lookAt(path);
  if (path === "-" || found?.isFile() === false) return Infinity;
  return (found?.size ?? 0) * (PACKED_NAME.test(path) ? USUAL_PACKING : 1);
}

export function inJobs(name: string): Command {
  const command = FILE_COMMANDS.get(name)!;
  return {
    flags: [...command.flags, "jobs"],
    async run(operands, flags) {
      const jobs = jobCount(flags);
      await command.begin(flags, operands);
      if (operands.length === 0 && process.stdin.isTTY) throw new UsageError("Name a file or a folder.");
      const pool = new Pool({
        command: name,
        flags,
        reading: await readingFor(flags),
        isTerminal: streams.isTerminal,
        board: sharedWords(MOST_TASKS),
        cores: sharedWords(jobs),
      });
      try {
        for (const target of targetsOf(operands, (message) => pool.complain(message)))
          await (jobs > 1 && target.several && !flags.follow
            ? pool.add(target, expectedBytes(target.path))
            : pool.addAlone(target));
        await pool.finish();
      } finally {
        pool.close();
      }
    },
  };
}
