// Makes the benchmarks' files. Each is a run of blocks whose ids follow on from each other.
import { closeSync, existsSync, mkdirSync, openSync, renameSync, writeSync } from "node:fs";
import { join } from "node:path";
import { root } from "../scripts/lib/run.mjs";

const START = `ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('benchmark'),'2;1');
FILE_NAME('bench.stp','2025-01-01T00:00:00',(''),(''),'step-inspector bench','','');
FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF'));
ENDSEC;
DATA;
#1=APPLICATION_CONTEXT('design');
#2=PRODUCT_CONTEXT('',#1,'mechanical');
#3=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#4=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#5=DATE_ROLE('release');
#6=IDENTIFICATION_ROLE('alias',$);
#7=STATE_OBSERVED_ROLE('inspection',$);
#8=PRODUCT('TOP','Top assembly',$,(#2));
#9=PRODUCT_DEFINITION_FORMATION('A',$,#8);
#10=PRODUCT_DEFINITION('design',$,#9,#3);
`;

/** @typedef {{ add(body: string): string, random(): number }} Writer `add` writes a record and returns its "#id". */

/** @param {Writer} writer */
function part({ add, random }) {
  const number = Math.floor(random() * 1e9);
  const product = add(`PRODUCT('P-${number}','Part ${number % 1000}',$,(#2))`);
  const version = add(`PRODUCT_DEFINITION_FORMATION('A',$,${product})`);
  add(`APPLIED_IDENTIFICATION_ASSIGNMENT('S-${number}',#6,(${product}))`);
  add(
    `APPLIED_DATE_ASSIGNMENT(${add(`CALENDAR_DATE(${2000 + (number % 25)},${1 + (number % 28)},${1 + (number % 12)})`)},#5,(${version}))`,
  );
  return version;
}

/** A part with a wireframe. Its records are as short as those of the tersest CAD writers, which is the hard case. @param {Writer} writer */
function geometry(writer) {
  const { add, random } = writer;
  const real = () => (random() < 0.4 ? "0." : (random() * 200 - 100).toFixed(3 + Math.floor(random() * 12)));
  const point = () => add(`CARTESIAN_POINT('${random() < 0.2 ? "Vertex" : ""}',(${real()},${real()},${real()}))`);
  const direction = () => add(`DIRECTION('',(${real()},${real()},1.))`);
  const curve = () => {
    const choice = random();
    if (choice < 0.55) return add(`LINE('',${point()},${add(`VECTOR('',${direction()},1.)`)})`);
    if (choice < 0.9)
      return add(`CIRCLE('',${add(`AXIS2_PLACEMENT_3D('',${point()},${direction()},${direction()})`)},12.5)`);
    return add(
      `B_SPLINE_CURVE_WITH_KNOTS('',3,(${Array.from({ length: 6 }, point)}),\n  .UNSPECIFIED.,.F.,.F.,(4,2,4),(0.,0.5,1.),.UNSPECIFIED.)`,
    );
  };
  const edge = () =>
    add(
      `ORIENTED_EDGE('',*,*,${add(`EDGE_CURVE('',${add(`VERTEX_POINT('',${point()})`)},${add(`VERTEX_POINT('',${point()})`)},${curve()},.T.)`)},.T.)`,
    );
  const loops = Array.from({ length: 60 }, () =>
    add(`EDGE_LOOP('',(${Array.from({ length: 3 + Math.floor(random() * 4) }, edge)}))`),
  );
  const definition = add(`PRODUCT_DEFINITION('design',$,${part(writer)},#3)`);
  const context = add(
    "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#4))REPRESENTATION_CONTEXT('',''))",
  );
  add(
    `SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('',$,${definition})`)},${add(`SHAPE_REPRESENTATION('',(${loops}),${context})`)})`,
  );
  add(`NEXT_ASSEMBLY_USAGE_OCCURRENCE('${definition.slice(1)}','',$,#10,${definition},$)`);
}

/** @param {Writer} writer */
function assignments(writer) {
  const version = part(writer);
  for (let count = 0; count < 4; count++) {
    const state = writer.add(`STATE_OBSERVED('inspection result ${Math.floor(writer.random() * 100)}',$)`);
    writer.add(`APPLIED_STATE_OBSERVED_ASSIGNMENT(${state},#7,(${version}))`);
    writer.add(`APPLIED_IDENTIFICATION_ASSIGNMENT('REPORT-${state.slice(1)}',#6,(${version}))`);
  }
}

/** The path of a file of this sort and size, which is made once. `one-line` is `geometry` without line breaks.
 * @param {"geometry" | "assignments" | "one-line"} sort @param {number} megabytes */
export function inputFile(sort, megabytes) {
  const path = join(root, "target", "bench", `${sort}-${megabytes}.stp`);
  if (existsSync(path)) return path;
  mkdirSync(join(path, ".."), { recursive: true });
  const file = openSync(`${path}.part`, "w");
  let [text, id, seed, written] = [START, 10, 1, 0];
  const flush = () => (
    (written += writeSync(file, sort === "one-line" ? text.replaceAll("\n", "") : text)),
    (text = "")
  );
  /** @type {Writer} */
  const writer = {
    add: (body) => ((text += `#${++id}=${body};\n`), `#${id}`),
    random: () => (seed = (seed * 48271) % 2147483647) / 2147483647,
  };
  while (written + text.length < megabytes * 1e6) {
    (sort === "assignments" ? assignments : geometry)(writer);
    if (text.length > 1 << 20) flush();
  }
  text += "ENDSEC;\nEND-ISO-10303-21;\n";
  flush();
  closeSync(file);
  renameSync(`${path}.part`, path);
  return path;
}
