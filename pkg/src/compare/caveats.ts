// What a comparison could not see, so that "no change" is never taken for more than it is.
import { counted, figure } from "../../../wording/numbers.js";
import { insidesOf } from "../file.js";
import { ask } from "../wire.js";
import type { Findings } from "./findings.js";
import { each } from "./pairing.js";
import type { Revision } from "./revision.js";
import { listed } from "./texts.js";
import { differingTypes } from "./unresolved.js";

function unreadSchema({ summary: { protocol, productCount } }: Revision): string {
  if (productCount > 0 || (protocol.form !== "ifc" && protocol.name !== null)) return "";
  const entities = protocol.name === null ? "an unknown schema's" : "IFC's";
  return `products and assignments are not read from ${entities} entities, and so not compared.`;
}

function unreadGeometry({ damaged, loose }: Revision, findings: Findings): string {
  if (damaged.size === 0 && !loose?.isDamaged) return "";
  const labels = listed([...damaged].map(({ part }) => findings.label(part)));
  return `some geometry${labels && ` of ${labels}`} could not be read. A change there may be missed.`;
}

async function facesApart({ file, parts, loose }: Revision): Promise<string> {
  const forms = [loose, ...parts.flatMap(({ views }) => views.map(({ form }) => form))];
  const jobs = new Set(forms.flatMap((form) => form?.pieces.map(({ job }) => job) ?? []));
  const compared = [...jobs].reduce((sum, { faceIds }) => sum + faceIds.length, 0);
  const count = (await file.instances({ type: "face_surface", subtypes: true, limit: 0 })).total - compared;
  return count > 0 ? `${counted(count, "face is", "faces are")} in no product's shape, and so not compared.` : "";
}

function otherMembers({ summary: { archive } }: Revision): string {
  if (!archive || archive.members.length < 2) return "";
  return `only ${archive.member} is compared, of the archive's ${figure(archive.members.length)} members.`;
}

function partsElsewhere({ parts }: Revision): string {
  const count = parts.filter(({ views }) =>
    views.some((it) => it.definition.externalFile && !it.form && it.below.length === 0),
  ).length;
  return count > 0
    ? `${counted(count, "part is in a file of its own", "parts are in files of their own")}, whose contents are not compared.`
    : "";
}

async function cutShort({ file }: Revision): Promise<string> {
  const isCut = await ask(insidesOf(file).channel, "isCutShort");
  return isCut ? "the text is cut short. What it lacks may only have been lost with its end." : "";
}

export async function addCaveats(findings: Findings, differs: boolean): Promise<void> {
  const { revisions, caveats } = findings;
  for (const caveatOf of [otherMembers, partsElsewhere, cutShort, unreadSchema, unreadGeometry, facesApart]) {
    const [earlier, later] = [await caveatOf(revisions[0], findings), await caveatOf(revisions[1], findings)];
    if (earlier) caveats.push(`In ${earlier === later ? "both files" : "the earlier file"}, ${earlier}`);
    if (later && later !== earlier) caveats.push(`In the later file, ${later}`);
  }
  const [before, after] = each(revisions, ({ summary }) => summary.instanceCount);
  if (differs) return;
  if (before === after) {
    const types = findings.isOneWriter ? await differingTypes(revisions, findings.work.pause) : [];
    if (types.length > 0) caveats.push(`Some records differ in what is not compared: ${listed(types, 6)}.`);
    return;
  }
  const counts = `The files have ${figure(before)} and ${counted(after, "instance")}`;
  caveats.push(`${counts}. They differ in how they are written, or in what is not compared, such as layers.`);
}
