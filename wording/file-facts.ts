// What a file is, as the Overview and the readable report both say it.
import type { Protocol, Summary } from "../pkg/wasm/results.js";
import { counted, size } from "./numbers.js";
import { distinct } from "./text.js";

export function protocolName({ name, source }: Protocol): string {
  return name === null ? "Unknown schema" : source === "similar" || source === "guessed" ? `${name} (assumed)` : name;
}

const writtenAt = (stamp: string) =>
  stamp.replace(
    /^0?(1\d\d)(-\d\d-\d\d).*/,
    (all, year, rest) => `${all} (the year is counted from 1900: likely ${1900 + Number(year)}${rest})`,
  );

export function fileFacts(summary: Summary): [title: string, text: string][] {
  const { header, protocol, archive, sections, anchors, externalReferences, signatureCount } = summary;
  const encodings = {
    ascii: "Plain ASCII",
    certain: summary.encoding,
    guessed: `${summary.encoding} (guessed)`,
    chosen: `${summary.encoding} (chosen)`,
  };
  const extras = [
    [sections.length > 1 ? sections.length : 0, "data section"],
    [anchors.length, "anchor"],
    [externalReferences.length, "external reference"],
    [signatureCount, "unverified signature"],
  ] as const;
  const facts: [string, string | null | undefined][] = [
    ["Protocol", distinct([protocolName(protocol), protocol.title], ": ")],
    ["Schema", distinct(summary.schemas) || "not named"],
    ["Written by", distinct([header.originatingSystem, header.preprocessorVersion], " · ") || "not stated"],
    ["Author", distinct([...header.authors, ...header.organizations]) || "not stated"],
    ["Written at", writtenAt(header.timeStamp?.trim() || "not stated")],
    ["Authorized by", header.authorization?.trim()],
    ["Own name", header.name?.trim()],
    ["Description", distinct(header.description, " · ")],
    ["Units", distinct(summary.units) || "none declared"],
    ["Encoding", encodings[summary.encodingSource]],
    ["Archive", archive && distinct([archive.format === "zip" ? "ZIP" : "gzip", archive.member], ": ")],
    [
      "Size",
      `${size(summary.byteLength)}, ${counted(summary.instanceCount, "instance")}, ${counted(summary.referenceCount, "reference")}`,
    ],
    ["Also holds", distinct(extras.map(([count, noun]) => (count ? counted(count, noun) : null)))],
  ];
  return facts.filter((fact): fact is [string, string] => Boolean(fact[1]));
}
