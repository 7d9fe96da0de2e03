import { andMore, figure } from "../../../wording/numbers.js";
import type { Neighbour, Page, Value } from "../../wasm/results.js";
import { eachInput } from "./inputs.js";
import { READING_FLAGS, UsageError, wholeNumber, type Command } from "./options.js";
import { print, printJson } from "./output.js";
import { assignmentLine, relationLine } from "./report.js";

/** The readable form lists so many; --json has all. */
const SHOWN = 200;

function written(value: Value): string {
  switch (value.kind) {
    case "string":
      return `'${value.value}'`;
    case "enumeration":
      return `.${value.value}.`;
    case "binary":
      return `"${value.value}"`;
    case "reference":
      return `#${value.id}`;
    case "list":
      return `(${[...value.items.map(written), ...(value.total > value.items.length ? [`… ${figure(value.total - value.items.length)} more`] : [])].join(", ")})`;
    case "typed":
      return `${value.type}(${written(value.value)})`;
    case "unset":
      return "$";
    case "derived":
      return "*";
    case "damaged":
      return `damaged: ${value.text}`;
    default:
      return value.text;
  }
}

function neighbours(title: string, { total, items }: Page<Neighbour>): string[] {
  const lines = items.map(
    ({ id, type, label, attribute }) => `  #${id} ${type ?? ""}  ${label}${attribute ? `  [${attribute}]` : ""}`,
  );
  return [
    "",
    `${title} (${figure(total)})`,
    ...lines,
    ...(total > items.length ? [`  … ${andMore(total - items.length)}`] : []),
  ];
}

export const show: Command = {
  flags: [...READING_FLAGS, "json"],
  async run(operands, flags) {
    if (operands.length !== 2)
      throw new UsageError("show takes a file and an id, such as: show part.stp 12. A shell drops an unquoted #12.");
    const id = wholeNumber(operands[1]!.replace(/^#/, ""), "The id");
    await eachInput([operands[0]!], flags, async ({ name: path, file, several }) => {
      const limit = flags.json ? undefined : SHOWN;
      const instance = await file.instance(id, { maxItems: limit });
      if (!instance) throw new Error(`#${id} is not in the file.`);
      const [references, referrers] = [await file.references(id, { limit }), await file.referrers(id, { limit })];
      if (flags.json)
        return printJson({ file: path, instance, references: references.items, referrers: referrers.items });
      const { assignment, relation } = (await file.about(id, { maxItems: 10, maxEntries: 0 }))!;
      const names = instance.attributes.map(({ name }, index) => name ?? `${index + 1}`);
      const width = Math.max(0, ...names.map((name) => name.length));
      await print(
        ...(several ? ["", path] : []),
        `#${id} ${instance.types.join(" + ")}  ${instance.label}  (line ${instance.line})`,
        ...instance.attributes.map(({ value }, index) => `  ${names[index]!.padEnd(width)}  ${written(value)}`),
        ...(assignment
          ? ["", assignment.kind, `  ${assignmentLine(assignment)}`]
          : relation
            ? ["", relation.kind, `  ${relationLine(relation)}`]
            : []),
        ...instance.diagnostics.flatMap(({ severity, message }, index) => [
          ...(index ? [] : [""]),
          `${severity}: ${message}`,
        ]),
        ...neighbours("Refers to", references),
        ...neighbours("Used by", referrers),
      );
    });
  },
};
