// Checks a caller's arguments, and puts them as the core takes them.
import type { AssignmentQuery, Bounded, List, Paging } from "./api.js";
import { StepError } from "./error.js";

/** The core's word for "no limit". */
export const ALL = 2 ** 32 - 1;

export function instanceId(id: unknown): number {
  if (typeof id === "number" && Number.isInteger(id) && id >= 0 && id <= 2 ** 53) return id;
  throw new StepError(
    "bad-argument",
    `An id is a whole number such as 12, not ${typeof id === "string" ? `"${id}"` : String(id)}.`,
  );
}

export const optionalId = (id: unknown) => (id === undefined || id === null ? undefined : instanceId(id));

export function count(value: unknown, name: string, absent: number): number {
  if (value === undefined) return absent;
  if (typeof value === "number" && value >= 0 && Math.floor(value) === value) return Math.min(value, ALL);
  throw new StepError("bad-argument", `${name} must be a whole number from 0 up, not ${String(value)}.`);
}

export const most = ({ maxItems }: Bounded) => count(maxItems, "maxItems", ALL);
export const kindsOf = (kind: string | readonly string[] | undefined) => (typeof kind === "string" ? [kind] : kind);

function dateBound(value: unknown, name: string): string | undefined {
  if (value === undefined || value === null || value === "") return undefined;
  if (typeof value === "string" && /^\d{4}(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01]))?)?$/.test(value)) return value;
  throw new StepError(
    "bad-argument",
    `${name} must be a text such as 2024-03-05, 2024-03 or 2024, not ${String(value)}.`,
  );
}

export function assignmentQuery(query: AssignmentQuery): object {
  const { kind, item, role, text, doubtful, validation, from, to, sort, descending } = query;
  return {
    kinds: kindsOf(kind),
    item: optionalId(item),
    role,
    text,
    doubtful,
    validation,
    from: dateBound(from, "from"),
    to: dateBound(to, "to"),
    sort,
    descending: Boolean(descending),
  };
}

export function listQuery(it: List): unknown {
  switch (it.list) {
    case "assignments":
      return { assignments: assignmentQuery(it) };
    case "products":
      return it.list;
    case "search":
      return { search: String(it.query) };
    case "materials":
      return { materials: optionalId(it.root) ?? null };
    case "instances":
      return { instances: [it.type ?? null, Boolean(it.subtypes)] };
    default:
      return { tree: it.list };
  }
}

export const windowOf = ({ offset, limit }: Paging): [offset: number, limit: number] => [
  count(offset, "offset", 0),
  count(limit, "limit", ALL),
];
