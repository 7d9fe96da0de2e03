// Writes small designs as STEP files, for comparing.
import { stepText } from "../support.mjs";

const AP242 = "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF";
const real = (value) => (value + 0).toExponential(15).toUpperCase();

/** A disc with a hole, from `at` upward. With `halves` each round face is two, as some writers have it. */
function disc(
  { add, frame, point, length },
  { radius, height, hole, at = [0, 0, 0], halves = false, seamless = false },
) {
  const on = ([x, y], z) => [at[0] + x, at[1] + y, at[2] + z];
  const use = (edge, isForward) => add(`ORIENTED_EDGE('',*,*,${edge},.${isForward ? "T" : "F"}.)`);
  const bound = (uses) => add(`FACE_BOUND('',${add(`EDGE_LOOP('',(${uses}))`)},.T.)`);
  const face = (bounds, surface, sense) => add(`ADVANCED_FACE('',(${bounds}),${surface},.${sense ? "T" : "F"}.)`);
  const wall = ([x, y], size, isOuter) => {
    const sides = halves ? [size, -size] : [size];
    const rings = [0, height].map((z) => {
      const corners = sides.map((side) => add(`VERTEX_POINT('',${point(on([x + side, y], z))})`));
      const circle = add(`CIRCLE('',${frame(on([x, y], z))},${length(size)})`);
      const arcs = corners.map((it, k) =>
        add(`EDGE_CURVE('',${it},${corners[(k + 1) % corners.length]},${circle},.T.)`),
      );
      return { corners, arcs };
    });
    const up = add(`VECTOR('',${add("DIRECTION('',(0.,0.,1.))")},1.)`);
    const seams = sides.map((side, k) => {
      const line = add(`LINE('',${point(on([x + side, y], 0))},${up})`);
      return add(`EDGE_CURVE('',${rings[0].corners[k]},${rings[1].corners[k]},${line},.T.)`);
    });
    const round = (uses) =>
      (isOuter ? uses : uses.toReversed().map(([edge, way]) => [edge, !way])).map((it) => use(...it));
    const surface = add(`CYLINDRICAL_SURFACE('',${frame(on([x, y], 0))},${length(size)})`);
    const faces = seams.map((seam, k) => {
      const uses = [
        [rings[0].arcs[k], true],
        [seams[(k + 1) % seams.length], true],
        [rings[1].arcs[k], false],
        [seam, false],
      ];
      const loops = seamless ? [[uses[0]], [uses[2]]] : [uses];
      return face(
        loops.map((it) => bound(round(it))),
        surface,
        isOuter,
      );
    });
    const bottom = bound(round(rings[0].arcs.toReversed().map((arc) => [arc, false])));
    return { faces, bottom, top: bound(round(rings[1].arcs.map((arc) => [arc, true]))) };
  };
  const walls = [wall([0, 0], radius, true), wall(hole.at, hole.radius, false)];
  const lid = (side, z) =>
    face(
      walls.map((it) => it[side]),
      add(`PLANE('',${frame(on([0, 0], z))})`),
      z > 0,
    );
  const faces = [...walls.flatMap((it) => it.faces), lid("bottom", 0), lid("top", height)];
  return add(`MANIFOLD_SOLID_BREP('',${add(`CLOSED_SHELL('',(${faces}))`)})`);
}

function facts(add, { product, version }, { alias, uuid, released, approval, certificate }) {
  const date = (role, [year, month, day], item) =>
    add(
      `APPLIED_DATE_ASSIGNMENT(${add(`CALENDAR_DATE(${year},${day},${month})`)},${add(`DATE_ROLE('${role}')`)},(${item}))`,
    );
  if (alias) add(`APPLIED_IDENTIFICATION_ASSIGNMENT('${alias}',${add("IDENTIFICATION_ROLE('alias',$)")},(${product}))`);
  if (uuid) add(`V4_UUID_ATTRIBUTE('${uuid}',UUID_SET_ITEM((${product})))`);
  if (released) date("release", released, version);
  if (approval)
    add(`APPLIED_APPROVAL_ASSIGNMENT(${add(`APPROVAL(${add(`APPROVAL_STATUS('${approval}')`)},'')`)},(${version}))`);
  if (!certificate) return;
  const own = add(`CERTIFICATION('${certificate.name}','',${add("CERTIFICATION_TYPE('test')")})`);
  add(`APPLIED_CERTIFICATION_ASSIGNMENT(${own},(${version}))`);
  date("expiry", certificate.expiry, own);
}

/**
 * `products` are by key, and each of `uses` is `{ whole, part, at, turn, designator }`. Lengths are in millimetres,
 * whatever the file is written in. A product with `follows` is a further revision of the one with that key. `noise` gives what is added to each.
 */
export function designText({ products, uses = [] }, { inMetres = false, accuracy = 0.001, noise = () => 0 } = {}) {
  const records = [];
  const add = (body) => `#${records.push(`#${records.length + 1}=${body};`)}`;
  const length = (value) => real((value + noise()) / (inMetres ? 1000 : 1));
  const point = (at) => add(`CARTESIAN_POINT('',(${at.map(length)}))`);
  const direction = (ratios) => add(`DIRECTION('',(${ratios.map(real)}))`);
  const frame = (at, degrees = 0) => {
    const x = [Math.cos, Math.sin, () => 0].map((of) => of((degrees * Math.PI) / 180));
    return add(`AXIS2_PLACEMENT_3D('',${point(at)},${direction([0, 0, 1])},${direction(x)})`);
  };
  const application = add("APPLICATION_CONTEXT('design')");
  const [ofProducts, ofDefinitions] = [
    add(`PRODUCT_CONTEXT('',${application},'mechanical')`),
    add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`),
  ];
  const unit = add(`(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(${inMetres ? "$" : ".MILLI."},.METRE.))`);
  const uncertainty = add(
    `UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(${real(accuracy / (inMetres ? 1000 : 1))}),${unit},'',$)`,
  );
  const context = add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${uncertainty}))GLOBAL_UNIT_ASSIGNED_CONTEXT((${unit}))REPRESENTATION_CONTEXT('',''))`,
  );
  const zero = add(`AXIS2_PLACEMENT_3D('',${add("CARTESIAN_POINT('',(0.,0.,0.))")},$,$)`);
  const places = uses.map(({ at = [0, 0, 0], turn }) => frame(at, turn));
  const written = {};
  for (const [key, it] of Object.entries(products)) {
    const { id = key, name = id, revision = "A", description = "" } = it;
    const product = written[it.follows]?.product ?? add(`PRODUCT('${id}','${name}','${description}',(${ofProducts}))`);
    const version = add(`PRODUCT_DEFINITION_FORMATION('${revision}',$,${product})`);
    const definition = add(`PRODUCT_DEFINITION('design',$,${version},${ofDefinitions})`);
    const items = [zero, ...(it.disc ? [disc({ add, frame, point, length }, it.disc)] : [])];
    const own = it.disc ? [] : places.filter((_, at) => uses[at].whole === key);
    const shape = add(`SHAPE_REPRESENTATION('',(${[...items, ...own]}),${context})`);
    add(`SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('',$,${definition})`)},${shape})`);
    facts(add, { product, version }, it);
    written[key] = { product, definition, shape };
  }
  for (const [at, { whole, part, designator }] of uses.entries()) {
    const [outer, inner] = [written[whole], written[part]];
    const usage = add(
      `NEXT_ASSEMBLY_USAGE_OCCURRENCE('${at}','',$,${outer.definition},${inner.definition},${designator ? `'${designator}'` : "$"})`,
    );
    const motion = add(`ITEM_DEFINED_TRANSFORMATION('',$,${zero},${places[at]})`);
    const link = add(
      `(REPRESENTATION_RELATIONSHIP('',$,${inner.shape},${outer.shape})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${motion})SHAPE_REPRESENTATION_RELATIONSHIP())`,
    );
    add(`CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${link},${add(`PRODUCT_DEFINITION_SHAPE('',$,${usage})`)})`);
  }
  return stepText(records.join("\n"), AP242);
}

export const aDisc = (radius = 20, rest = {}) => ({ radius, height: 5, hole: { at: [6, 0], radius: 2 }, ...rest });
