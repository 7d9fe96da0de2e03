// An item as one would read it aloud.
import type { Pmi } from "../../wording/pmi.js";

const WORDS: [RegExp, string][] = [
  [/S⌀/g, " spherical diameter "],
  [/⌀/g, " diameter "],
  [/□/g, " square "],
  [/Ⓜ/g, " at maximum material "],
  [/Ⓛ/g, " at least material "],
  [/Ⓢ/g, " regardless of feature size "],
  [/Ⓕ/g, " in the free state "],
  [/Ⓣ/g, " tangent plane "],
  [/Ⓟ/g, " projected "],
  [/Ⓤ/g, " unequally disposed "],
  [/Ⓡ/g, " with reciprocity "],
  [/Ⓔ/g, " envelope requirement "],
  [/Ⓘ/g, " independency "],
  [/⟨ST⟩/g, " statistical "],
  [/⟨CF⟩/g, " continuous feature "],
  [/SEP REQT/g, " separate requirement "],
  [/\bMAX\b/g, "maximum"],
  [/\bMIN\b/g, "minimum"],
  [/▷/g, " translation "],
  [/±/g, " plus or minus "],
  [/\+/g, " plus "],
  [/-(?=\d)/g, " minus "],
  [/ – /g, " to "],
  [/×/g, " by "],
  [/°/g, " degrees "],
  [/\?/g, " unknown "],
];

const inWords = (text: string) =>
  WORDS.reduce((said, [sign, words]) => said.replace(sign, words), text)
    .normalize("NFKC")
    .replace(/\s+/g, " ")
    .trim();

const RANKS = ["primary", "secondary", "tertiary"];

function clauses(it: Pmi): unknown[] {
  if (it.kind === "tolerance") {
    const datums = it.datums.map(
      (text, at) => `${RANKS[at] ?? "further"} datum ${inWords(text.replaceAll("-", " with "))}`,
    );
    const zone = inWords(it.compartment.replace("/", " per ").replace(/(?<=^[^ ]*\d)(?=$|[ ])/, ` ${it.unit ?? ""}`));
    return [`${it.characteristic ?? "geometric"} tolerance`, zone, it.extent, ...datums];
  }
  if (it.kind === "hole") {
    const sizes = it.sizes.map(
      ({ name, text }) => `${name} ${inWords(text.replace(/^[^\d?]+/, "").replace("/", " and "))}`,
    );
    return [it.role, it.through && "through", ...sizes, it.sizes[0]?.unit && `in ${it.sizes[0].unit}`];
  }
  if (it.kind !== "dimension") return [`${it.role} ${it.value ?? "without a letter"}`];
  const bare = it.value?.replace(/^[[(]*(S?⌀|[SC]?R(?=[\d?]))?|[[\]()]/g, "").replace("/", " and ");
  const unit = bare && !/°| rad/.test(bare) && it.unit;
  return [
    it.role,
    bare ? inWords(bare) : "no value",
    unit && `in ${unit}`,
    it.basic && "basic",
    it.reference && "reference",
  ];
}

export const spoken = (it: Pmi): string => clauses(it).filter(Boolean).join(", ");
