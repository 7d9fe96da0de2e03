// A row of the delivery's table in words, for the page and its CSV alike.
import type { AssignmentOf, DeliveryRow, Tally } from "step-inspector";
import { protocolName } from "../../wording/file-facts.js";
import { andMore, counted } from "../../wording/numbers.js";
import { distinct } from "../../wording/text.js";

const titleOf = (top: DeliveryRow["top"]) => top?.label.replace(/, rev .*/s, "") ?? "";
const dayOf = (date: string) => date.replace(/T.*/, "");

function approval({ value, dates, approvers }: AssignmentOf<"approval">): string {
  const days = [...dates.map((it) => (it.suspect ? null : it.value)), ...approvers.map((it) => it.date)];
  return `${value ?? "no status"} ${distinct(days.map((it) => it && dayOf(it)))}`.trim();
}

/** One that is not on the top product says what it is on. */
function certification(
  { value, role, dated = [], items }: AssignmentOf<"certification">,
  top: DeliveryRow["top"],
): string {
  const dates = dated.map((it) => `${it.role?.trim() ?? ""} ${dayOf(it.value)}`);
  const isOnTop = items.some(({ label }) => label === top?.label || label === titleOf(top));
  const remarks = distinct([...dates, role, isOnTop || !items[0] ? null : `on ${items[0].label}`]);
  return `${value ?? "no name"}${remarks && ` (${remarks})`}`;
}

export function problemsOf(tally: Tally | undefined): string {
  if (!tally) return "not checked";
  return (
    distinct([
      tally.error ? counted(tally.error, "error") : "",
      tally.warning ? counted(tally.warning, "warning") : "",
    ]) || "none"
  );
}

export function wordsOf({ top, otherTops, approvals, certifications, summary }: DeliveryRow) {
  const { originatingSystem, preprocessorVersion } = summary?.header ?? {};
  const unlisted = certifications.total - certifications.items.length;
  const revision = top?.revision?.trim() ?? "";
  const title = titleOf(top);
  return {
    top: otherTops && top ? `${title} ${andMore(otherTops)}` : title,
    revision: /^(any|none)$/i.test(revision) ? "" : revision,
    approval: distinct(approvals.map(approval), "; "),
    certifications: distinct(
      [...certifications.items.map((it) => certification(it, top)), unlisted ? andMore(unlisted) : ""],
      "; ",
    ),
    writer: [originatingSystem, preprocessorVersion].find((it) => it?.trim())?.trim() ?? "",
    protocol: summary ? protocolName(summary.protocol) : "",
  };
}

export type Line = DeliveryRow & { words: ReturnType<typeof wordsOf> };

/** Later releases only add columns at the end. */
export const DELIVERY_COLUMNS = [
  "file",
  "top product",
  "number",
  "revision",
  "approval",
  "certifications",
  "writer",
  "protocol",
  "written at",
  "bytes",
  "errors",
  "warnings",
  "faulty references",
  "wanted by",
  "not read because",
  "cut off",
];

export const deliveryCells = (
  { name, words, top, summary, wantedBy, error, cut }: Line,
  tally?: Tally,
  faults = 0,
): (string | number | null | undefined)[] => [
  name,
  words.top,
  top?.identifier,
  words.revision,
  words.approval,
  words.certifications,
  words.writer,
  words.protocol,
  summary?.header.timeStamp,
  summary?.byteLength,
  tally?.error,
  tally?.warning,
  summary && faults,
  wantedBy.join("; "),
  error?.message,
  cut ? "yes" : "",
];
