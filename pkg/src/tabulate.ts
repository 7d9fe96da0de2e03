// An assignment in words, as the page and the command line both show it.
import { facesOf, isPmi, pmiDetails } from "../../wording/pmi.js";
import type { Approver, Assignment, Item, Parameter } from "../wasm/results.js";
import type { CsvCell } from "./csv.js";

type Detail = [name: string, text: string | null | undefined];

const labels = (refs: Item[]) => refs.map((ref) => ref.label).join("; ");

function approver({ person, organization, role, date }: Approver): Detail {
  const who = [person, organization].filter((name) => name?.trim()).join(", ") || "not named";
  return ["by", `${who}${role?.trim() ? ` (${role})` : ""}${date ? `, signed ${date}` : ""}`];
}

const doubt = ({ suspect, likely }: { suspect: boolean; likely?: string | null }) =>
  likely ? `the year is counted from 1900: likely ${likely}` : suspect ? "likely a placeholder" : null;

const parameter = ({ name, items }: Parameter): Detail => [
  name ? `parameter ${name}` : "parameter",
  labels(items) || "not given",
];

const COMMON_FIELDS = new Set(["id", "kind", "role", "value", "items", "itemCount", "sources"]);
const FIELD_WORDS: Record<string, string> = { description: "note", purpose: "for", identifier: "id" };

function fieldText(field: unknown): string {
  if (Array.isArray(field)) return field.map(fieldText).join("; ");
  if (typeof field === "boolean") return field ? "yes" : "";
  return typeof field === "object" ? ((field as Item | null)?.label ?? "") : String(field);
}

/** For a kind that needs no wording of its own: each further field under its name, unless the value has said it. */
function byFieldNames(it: Assignment): Detail[] {
  const words = (name: string) =>
    FIELD_WORDS[name] ??
    (name.endsWith("Kind") ? "kind" : name.replace(/[A-Z]/g, (first) => ` ${first.toLowerCase()}`));
  return Object.entries(it)
    .filter(([name]) => !COMMON_FIELDS.has(name))
    .map(([name, field]): Detail => [words(name), fieldText(field)])
    .filter(([, text]) => !` ${it.value} `.includes(` ${text} `));
}

function details(it: Assignment): Detail[] {
  if (isPmi(it)) return [...pmiDetails(it), ["on", facesOf(it)]];
  switch (it.kind) {
    case "date":
      return [["note", doubt(it)]];
    case "certification":
      return [
        ["kind", it.certificationKind],
        ["for", it.description],
      ];
    case "alias":
      return [
        ["used by", labels(it.scopes)],
        ["scope", it.description],
      ];
    case "identification":
      return [["note", it.description]];
    case "external-identification":
      return [
        ["source", it.source],
        ["note", it.description],
      ];
    case "state-definition":
    case "state-observed":
    case "state-predicted":
      return [
        ["date", it.date],
        ["note", it.description],
      ];
    case "approval": {
      const dates = it.dates.map((date): Detail => [
        date.role ?? "on",
        `${date.value ?? "an unreadable date"}${date.suspect ? ` (${doubt(date)})` : ""}`,
      ]);
      return [["for", it.purpose], ...it.approvers.map(approver), ...dates];
    }
    case "security":
      return [
        ["name", it.name],
        ["for", it.purpose],
      ];
    case "organization":
      return [["id", it.identifier]];
    case "person":
      return [
        ["of", it.organization],
        ["position", it.position],
      ];
    case "classification":
      return [
        ["id", it.identifier],
        ["library", it.source],
      ];
    case "attribute-classification":
      return [["attribute", it.attribute]];
    case "language":
      return [
        ["attribute", it.attribute],
        ["country", it.country],
      ];
    case "translation":
      return [
        ["attribute", it.attribute],
        ["language", it.language],
      ];
    case "property": {
      const name = it.values.length === 1 ? it.values[0]?.name : null;
      return [
        ["note", [it.value, it.role, it.description].includes(name ?? null) ? null : name],
        ["note", it.description],
      ];
    }
    case "condition":
      return [["note", it.description], ...it.parameters.map(parameter)];
    case "condition-evaluation":
      return [["result", it.result], ["of", it.condition?.label], ...it.parameters.map(parameter)];
    case "document":
      return [
        ["kind", it.documentKind],
        ...it.files.filter((file) => file !== it.value).map((file): Detail => ["file", file]),
      ];
    default:
      return byFieldNames(it);
  }
}

/** The fields that only an assignment's kind has, as pairs of plain words. The wording is for people, and may change. */
export function detailsOf(assignment: Assignment): [name: string, text: string][] {
  return details(assignment).filter((detail): detail is [string, string] => Boolean(detail[1]?.trim()));
}

/** The titles for `assignmentCells`. Later releases only add columns at the end. */
export const ASSIGNMENT_COLUMNS: readonly string[] = ["id", "kind", "role", "value", "details", "item ids", "items"];

/** An assignment as one row of a table. */
export function assignmentCells(assignment: Assignment): CsvCell[] {
  const { id, kind, role, value, items } = assignment;
  const remarks = detailsOf(assignment).map(([name, text]) => `${name}: ${text}`);
  return [
    id,
    kind,
    role,
    value,
    remarks.join("; "),
    items.map((item) => (item.id === null ? "$" : `#${item.id}`)).join(" "),
    labels(items),
  ];
}
