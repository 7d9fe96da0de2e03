// What the facts that bear on a part come to, in the words of a legend. Where they disagree, that is what is said.
import type { AssignmentOf } from "step-inspector";
import type { Bearing } from "./subjects.js";

export interface Verdict {
  label: string;
  /** Without one, it gets a colour of its own. */
  tone?: "good" | "lacking" | "doubtful" | "none";
}

type Valued = { value: string | null };
type State = Pick<AssignmentOf<"state-observed">, "value" | "date">;

const HOUR = 3_600_000;

const valuesOf = (facts: Valued[]) => [...new Set(facts.map(({ value }) => value?.trim() || "no value"))].toSorted();

/** The part's own facts come first. Any others are named for what they are on. */
function plainly({ own, linked, partial, individuals }: Bearing<Valued>, absence: string): Verdict {
  const ways: [Valued[], string][] = [
    [own, ""],
    [partial, " (on a part of it)"],
    [linked, " (on its use)"],
    [individuals.flat(), " (on an individual)"],
  ];
  const [facts, way] = ways.find(([found]) => found.length) ?? [];
  if (!facts) return { label: absence, tone: "none" };
  const values = valuesOf(facts);
  return values.length > 1
    ? { label: `Several: ${values.join(", ")}${way}`, tone: "doubtful" }
    : { label: `${values[0]}${way}` };
}

export function approval(bearing: Bearing<Valued>): Verdict {
  const verdict = plainly(bearing, "No approval");
  return /^approved$/i.test(verdict.label) ? { ...verdict, tone: "good" } : verdict;
}

export const material = (bearing: Bearing<Valued>): Verdict =>
  plainly({ ...bearing, own: bearing.own.length ? [...bearing.own, ...bearing.partial] : [] }, "No material given");

/** "Has a certificate" and not "certified": its role may be "applied for". */
export function certification({ own, linked, partial, individuals }: Bearing<{ isExpired: boolean }>): Verdict {
  if (own.some((it) => !it.isExpired)) return { label: "Has a certificate", tone: "good" };
  if (own.length) return { label: "Certificate past its expiry date", tone: "doubtful" };
  if (linked.length) return { label: "Certificate only on its use or supply" };
  if (partial.length) return { label: "Certificate only on a part of it" };
  if (individuals.flat().length) return { label: "Certificate only on an individual" };
  return { label: "No certificate", tone: "lacking" };
}

/** The first and the last moment that a date may mean. */
export function spanOfDate(date: string | null): [number, number] {
  const start = date && /^\d{4}(-\d\d|$)/.test(date) ? Date.parse(date.replace(/(T\d\d)(?=[Z+-]|$)/, "$1:00")) : NaN;
  if (Number.isNaN(start)) return [-Infinity, Infinity];
  const [day = "", time] = date!.split("T");
  if (time) return [start, start + HOUR / 60 ** (time.replace(/[Z+-].*/, "").split(":").length - 1) - 1];
  const end = new Date(start);
  if (day.length === 4) end.setUTCFullYear(end.getUTCFullYear() + 1);
  else if (day.length === 7) end.setUTCMonth(end.getUTCMonth() + 1);
  else end.setUTCDate(end.getUTCDate() + 1);
  return [start, end.getTime() - 1];
}

/** All that no other is known to come after. */
function candidates(states: State[]): string[] {
  const latestStart = states.reduce((latest, it) => Math.max(latest, spanOfDate(it.date)[0]), -Infinity);
  return valuesOf(states.filter((it) => spanOfDate(it.date)[1] >= latestStart));
}

export function latestState({ own, linked, partial, individuals, occurrences }: Bearing<State>): Verdict {
  const latest = [own, linked, partial, ...individuals].filter((it) => it.length).map(candidates);
  if (latest.length === 0) return { label: "No state observed", tone: "none" };
  if (latest.some((it) => it.length > 1)) return { label: "Several states, in no known order", tone: "doubtful" };
  const states = [...new Set(latest.flat())].toSorted();
  if (states.length > 1) return { label: `They differ: ${states.join(", ")}`, tone: "doubtful" };
  const observed = individuals.filter((it) => it.length).length;
  const isOfAll = own.length + linked.length > 0 || observed >= Math.max(individuals.length, occurrences);
  return { label: isOfAll ? states[0]! : `${states[0]} (not known of all)` };
}
