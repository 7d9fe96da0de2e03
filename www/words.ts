// Plain words for what the API names by code.
import type { AssignmentKind, RelationKind, Summary } from "step-inspector";
import { figure } from "../wording/numbers.js";

export const ASSIGNMENT_NAMES: Record<AssignmentKind, [one: string, many: string]> = {
  date: ["Date", "Dates"],
  certification: ["Certification", "Certifications"],
  alias: ["Alias", "Aliases"],
  "state-observed": ["Observed state", "Observed states"],
  "state-predicted": ["Predicted state", "Predicted states"],
  "state-definition": ["Possible state", "Possible states"],
  approval: ["Approval", "Approvals"],
  identification: ["Identifier", "Identifiers"],
  "external-identification": ["External identifier", "External identifiers"],
  name: ["Name", "Names"],
  security: ["Security level", "Security levels"],
  organization: ["Organization", "Organizations"],
  person: ["Person", "People"],
  document: ["Document", "Documents"],
  classification: ["Class", "Classes"],
  "attribute-classification": ["Attribute class", "Attribute classes"],
  language: ["Language", "Languages"],
  translation: ["Translation", "Translations"],
  condition: ["Condition", "Conditions"],
  "condition-evaluation": ["Evaluation", "Evaluations"],
  property: ["Property", "Properties"],
};

/** In the order in which people ask about them. */
export const ASSIGNMENT_KINDS = Object.keys(ASSIGNMENT_NAMES) as AssignmentKind[];

/** Each reads "from VERB to". */
export const RELATION_VERBS: Record<RelationKind, string> = {
  containment: "contains",
  "assembly-usage": "uses",
  "made-from": "is made from",
  "design-to-individual": "is the design of",
  "planned-to-realized": "was built as",
  "version-relationship": "is related to",
  "definition-relationship": "is related to",
  "state-transition": "changes to",
  "state-sequence": "is followed by",
  "state-cause-effect": "causes",
  "state-and-cause-effect": "together cause",
  "state-or-cause-effect": "each can cause",
  "state-xor-cause-effect": "one alone causes",
  "state-symptom": "shows as",
  "state-composition": "has the part",
  "state-subset": "includes",
  "state-proper-subset": "strictly includes",
  "state-complement": "splits into",
  "state-predicted-to-observed": "was then observed as",
  "state-relationship": "is related to",
  "state-assertion": "is asserted to be",
  "state-assessment": "is assessed against",
  "state-ascription": "is ascribed to",
  "defined-state": "rests on",
  "condition-relationship": "is related to",
  "approval-relationship": "is related to",
};

/** Past 2^53 a total is no longer exact, and says so. */
export function quantity(amount: number | null, unit: string | null): string {
  if (amount === null) return "unknown";
  const number =
    amount > Number.MAX_SAFE_INTEGER
      ? `≈ ${amount.toExponential(3)}`
      : Number.isInteger(amount)
        ? figure(amount)
        : String(Number(amount.toPrecision(12)));
  return unit ? `${number} ${unit}` : number;
}

export const parts = (count: number): string => `${quantity(count, null)} ${count === 1 ? "part" : "parts"}`;

/** "2024-03-05 09:05:07 −03:30" is easier on the eye than ISO 8601's own form. */
export const readableDate = (value: string): string =>
  value.replace(/(?<=\d)T(\d.*?)(Z|[+-]\d\d:\d\d)$/, (_, time, zone) => ` ${time} ${zone === "Z" ? "UTC" : zone}`);

/** Where "this file has none" would be false: the file may well have them, in entities that are not resolved. */
export function notResolved({ protocol }: Summary): string | undefined {
  if (protocol.form !== "ifc" && protocol.name !== null) return undefined;
  return `Products and assignments are not read from ${protocol.name === null ? "this schema's" : "IFC's"} entities. Instances, Source and Search show all that the file holds.`;
}
