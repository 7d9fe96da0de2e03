// The built-in samples. Each is loaded when it is asked for.
export const SAMPLES = [
  {
    key: "skid",
    name: "coolant-skid.stp",
    title: "Coolant skid",
    remark: "Dates, certificates, aliases, states and containment",
    load: () => import("./coolant-skid.stp"),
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
