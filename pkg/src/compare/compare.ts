// The steps of a comparison, in their order. This and all that it imports are loaded on demand.
import type { StepFile } from "../api.js";
import { StepError } from "../error.js";
import { insidesOf } from "../file.js";
import type { CompareOptions, Comparison, ProductMatch } from "./api.js";
import { addCaveats } from "./caveats.js";
import { reportFacts } from "./facts/changes.js";
import { Gists } from "./facts/gists.js";
import { Ledger, sampleAssignments } from "./facts/ledger.js";
import { FactMatcher } from "./facts/matching.js";
import { Findings } from "./findings.js";
import { compareShapes } from "./geometry/shapes.js";
import { compareHeaders } from "./header.js";
import { each, type Both } from "./pairing.js";
import { compareProducts } from "./products/changes.js";
import { matchProducts } from "./products/matching.js";
import { readRevision } from "./reading.js";
import { isDoubtful, type Part } from "./revision.js";
import { compareQuantities } from "./structure/quantities.js";
import { compareUses } from "./structure/uses.js";
import { Work } from "./work.js";

/** Of all the work. The rest is that of the facts. */
const SHARES = { reading: 0.35, matching: 0.05, shapes: 0.15 };
/** An assignment takes about as long to read as so many instances of geometry. */
const INSTANCES_AN_ASSIGNMENT = 8;

async function read(file: StepFile, side: 0 | 1, work: Work): Promise<Ledger> {
  const summary = await file.summary();
  const { assignmentCounts, instanceCount } = summary;
  const assignmentCount = assignmentCounts.reduce((sum, { count }) => sum + count, 0);
  const weight = INSTANCES_AN_ASSIGNMENT * assignmentCount;
  await sampleAssignments(file, assignmentCount, work.pause);
  const ofFacts = (SHARES.reading * weight) / (weight + instanceCount + 1);
  const ledger = new Ledger(...(await readRevision([file, summary], side, work, SHARES.reading - ofFacts)));
  await ledger.read(work.stage(ofFacts));
  return ledger;
}

function matchesOf({ revisions, labels }: Findings): ProductMatch[] {
  const matches: ProductMatch[] = [];
  const named = (part: Part) => ({ id: part.id, label: labels.of(part) });
  for (const part of revisions[1].parts) {
    if (!part.partner) continue;
    const [before, after] = [named(part.partner), named(part)];
    matches.push({ before, after, by: part.match!.by, doubtful: isDoubtful(part) });
  }
  return matches;
}

async function run(files: Both<StepFile>, work: Work): Promise<Comparison> {
  work.check();
  const ledgers = await Promise.all(each(files, (file, side) => read(file, side, work)));
  const gists = each(ledgers, (ledger) => new Gists(ledger));
  const findings = new Findings(
    each(ledgers, ({ revision }) => revision),
    work,
  );
  await matchProducts(ledgers, gists, work);
  await compareProducts(findings);
  await work.stage(SHARES.matching)(1);
  const faceKeys = each(ledgers, ({ sites }) => new Map([...sites.values()].flat().map((id) => [id, 0])));
  await compareShapes(findings, faceKeys, SHARES.shapes);
  await compareUses(findings, gists);
  await compareQuantities(findings);
  const reach = work.stage(1 - 2 * SHARES.reading - SHARES.matching - SHARES.shapes);
  const { changed, lone } = await new FactMatcher(ledgers, gists, faceKeys, work).match();
  await reach(0.5);
  await reportFacts(findings, changed, lone);
  compareHeaders(findings);
  const changes = findings.sorted();
  const differs = changes.some(({ subject }) => subject !== "header");
  await addCaveats(findings, differs);
  await work.pause();
  const matches = matchesOf(findings);
  await reach(1);
  return { differs, changes, matches, wrappers: findings.wrappers, caveats: findings.caveats };
}

export async function compareFiles(before: StepFile, after: StepFile, options: CompareOptions): Promise<Comparison> {
  const work = new Work([insidesOf(before), insidesOf(after)], options);
  try {
    return await run([before, after], work);
  } catch (error) {
    work.check();
    if (!(error instanceof RangeError)) throw error;
    throw new StepError("out-of-memory", "There is not enough memory to compare these files.", { cause: error });
  }
}
