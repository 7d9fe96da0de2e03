// What a file says about itself.
import type { Summary } from "../../wasm/results.js";
import type { Findings } from "./findings.js";
import { each, inOrder } from "./pairing.js";

const FIELDS: [what: string, read: (summary: Summary) => (string | null)[]][] = [
  ["schema", ({ schemas }) => schemas],
  ["description", ({ header }) => header.description],
  ["implementation level", ({ header }) => [header.implementationLevel]],
  ["own name", ({ header }) => [header.name]],
  ["written at", ({ header }) => [header.timeStamp]],
  ["author", ({ header }) => header.authors],
  ["organization", ({ header }) => header.organizations],
  ["translator", ({ header }) => [header.preprocessorVersion]],
  ["system", ({ header }) => [header.originatingSystem]],
  ["authorized by", ({ header }) => [header.authorization]],
  ["units", ({ units }) => units.toSorted(inOrder)],
];

export function compareHeaders(findings: Findings): void {
  for (const [what, read] of FIELDS) {
    const [before, after] = each(findings.revisions, ({ summary }) => {
      const text = read(summary).flatMap((it) => it?.trim() || []);
      return text.length > 0 ? { text: text.join(", "), ids: [] } : null;
    });
    if (before?.text !== after?.text) findings.add({ subject: "header", parts: [], what, before, after });
  }
}
