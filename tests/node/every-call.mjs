// Prints what each entry, source and method gives for the file named, so that two versions of Node can be compared.
import { createReadStream, openAsBlob, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { assignmentCells, detailsOf, isSupported, open, openSet, toCsv } from "step-inspector";
import { releasedCalls } from "../release/calls.mjs";

const say = (value) => console.log(JSON.stringify(value));
const path = process.argv[2];
const blob = new Blob([readFileSync(path)]);
const sources = [readFileSync(path), blob, blob.stream(), new Response(blob), createReadStream(path)];

for (const source of [...sources, await openAsBlob(path)]) {
  const file = await open(source, { signal: new AbortController().signal });
  say(await file.summary());
  await file.close();
}
const file = await open(pathToFileURL(path));
for (const [name, ...args] of releasedCalls([1, 16, 101])) say(await file[name](...args));
const assignments = await file.assignments();
say([isSupported(), toCsv(assignments.map(assignmentCells)), assignments.map(detailsOf)]);
await file.close();

const set = await openSet([
  { name: "a.stp", source: pathToFileURL(path) },
  { name: "b.stp", source: blob },
]);
for (const name of ["delivery", "check", "billOfMaterials", "measure"]) say(await set[name]());
say(await set.assignments({ sort: "value" }));
await set.close();

const failures = [
  file.summary(),
  open(new Blob([])),
  open(pathToFileURL(`${path}.absent`)),
  open(blob, { schema: new Blob(["no schema"]) }),
  open(blob, { signal: AbortSignal.abort() }),
];
say((await Promise.allSettled(failures)).map(({ reason }) => reason.code));
for (const entry of ["element", "frame"]) say(Object.keys(await import(`step-inspector/${entry}`)));
