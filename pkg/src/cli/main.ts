#!/usr/bin/env node
import { parseArgs } from "node:util";
import { messageOf } from "../../../wording/thrown.js";
import manifest from "../../../package.json" with { type: "json" };
import { diff } from "./diff.js";
import { FILE_COMMANDS } from "./file-commands.js";
import { inJobs } from "./jobs/run.js";
import { HELP, OPTIONS, UsageError, type Command } from "./options.js";
import { complain, print, watchOutput } from "./output.js";
import { serve } from "./serve.js";
import { show } from "./show.js";

const COMMANDS = new Map<string, Command>([
  ...[...FILE_COMMANDS.keys()].map((name) => [name, inJobs(name)] as const),
  ...Object.entries({ show, diff, serve }),
]);

async function main(): Promise<void> {
  const { values: flags, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const [name, ...operands] = positionals;
  if (flags.version) return print(manifest.version);
  if (flags.help || name === "help") return print(...HELP.split("\n"));
  const command = COMMANDS.get(name ?? "");
  if (!command)
    throw new UsageError(
      name === undefined
        ? "Name a command: report, check, show, tree, bom, shape, pmi, diff or serve."
        : `There is no command "${name}".`,
    );
  const stranger = Object.keys(flags).find((flag) => !command.flags.includes(flag));
  if (stranger) throw new UsageError(`${name} has no option --${stranger}.`);
  await command.run(operands, flags);
}

watchOutput();
main().catch((error: unknown) => {
  complain(messageOf(error));
  if (error instanceof UsageError || (error as NodeJS.ErrnoException).code?.startsWith("ERR_PARSE_ARGS"))
    complain("See step-inspector --help.");
});
