// The built-in samples. Each is loaded when it is asked for.
import type { InspectorMembers } from "../element/api.js";

export const SAMPLES = [
  {
    key: "skid",
    name: "coolant-skid.stp",
    title: "Coolant skid",
    remark: "Dates, certificates, aliases, states and containment",
    load: () => import("./coolant-skid.stp"),
  },
  {
    key: "revisions",
    name: "coolant-skid.stp",
    title: "Two revisions",
    remark: "What has changed in the skid since the last delivery",
    load: () => import("./coolant-skid.stp"),
    later: { name: "coolant-skid-d.stp", load: () => import("./coolant-skid-d.stp") },
  },
  {
    key: "pmi",
    name: "bearing-plate.stp",
    title: "Bearing plate",
    remark: "Dimensions, tolerances and datums",
    load: () => import("./bearing-plate.stp"),
  },
  {
    key: "plcs",
    name: "generator-plcs.stp",
    title: "Generator in service",
    remark: "A PLCS file in ARM form",
    load: () => import("./generator-plcs.stp"),
  },
  {
    key: "damaged",
    name: "damaged-bracket.stp",
    title: "Damaged bracket",
    remark: "A file that will not import, and why",
    load: () => import("./damaged-bracket.stp"),
  },
] as const;

export type Sample = (typeof SAMPLES)[number];

export async function openSample(inspector: InspectorMembers, sample: Sample): Promise<void> {
  const fileOf = async ({ name, load }: Sample | Extract<Sample, { later: unknown }>["later"]) =>
    new File([(await load()).default], name);
  const [first, second] = await Promise.all([fileOf(sample), "later" in sample ? fileOf(sample.later) : undefined]);
  await inspector.open(first);
  if (second) await inspector.compareWith(second);
}
