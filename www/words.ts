// Plain words for what the API names by code.
import type { AssignmentKind, Summary } from "step-inspector";
import { ASSIGNMENT_NAMES } from "../wording/kinds.js";

export { ASSIGNMENT_NAMES, RELATION_VERBS } from "../wording/kinds.js";

/** In the order in which people ask about them. */
export const ASSIGNMENT_KINDS = Object.keys(ASSIGNMENT_NAMES) as AssignmentKind[];

/** "2024-03-05 09:05:07 −03:30" is easier on the eye than ISO 8601's own form. */
export const readableDate = (value: string): string =>
  value.replace(/(?<=\d)T(\d.*?)(Z|[+-]\d\d:\d\d)$/, (_, time, zone) => ` ${time} ${zone === "Z" ? "UTC" : zone}`);

/** Where "this file has none" would be false: the file may well have them, in entities that are not resolved. */
export function notResolved({ protocol }: Summary): string | undefined {
  if (protocol.form !== "ifc" && protocol.name !== null) return undefined;
  return `Products and assignments are not read from ${protocol.name === null ? "this schema's" : "IFC's"} entities. Instances, Source and Search show all that the file holds.`;
}

export const absenceIn = (open: { summary: Summary; delivery?: unknown }, ofFile: string, ofSet: string): string =>
  open.delivery ? ofSet : (notResolved(open.summary) ?? ofFile);
