// Writes STEP records for simple solids and assemblies of them, for the benchmarks and the tests.

/** @typedef {[number, number, number]} Point */

const real = (/** @type {number} */ value) =>
  `${Number(value.toPrecision(12))}`.replace(/^(-?\d+)(?=$|e)/, "$1.").toUpperCase();

export class Solids {
  /** @type {string[]} */
  records = [];
  lastId = 0;

  constructor() {
    const application = this.add("APPLICATION_CONTEXT('design')");
    this.productContext = this.add(`PRODUCT_CONTEXT('',${application},'mechanical')`);
    this.definitionContext = this.add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
    const unit = this.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))");
    this.context = this.add(
      `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((${unit}))REPRESENTATION_CONTEXT('',''))`,
    );
    this.origin = this.frame([0, 0, 0]);
  }

  /** Returns its "#id". @param {string} record */
  add(record) {
    this.records.push(`#${++this.lastId}=${record};`);
    return `#${this.lastId}`;
  }

  /** @param {Point} at */
  point(at) {
    return this.add(`CARTESIAN_POINT('',(${at.map(real)}))`);
  }

  /** @param {Point} at @param {Point} [axis] @param {Point} [across] */
  frame(at, axis, across) {
    const [z, x] = [axis, across].map((it) => (it ? this.add(`DIRECTION('',(${it.map(real)}))`) : "$"));
    return this.add(`AXIS2_PLACEMENT_3D('',${this.point(at)},${z},${x})`);
  }

  /** @param {string} surface @param {[edge: string, isForward: boolean][][]} loops */
  face(surface, loops, sameSense = true) {
    const bounds = loops.map((uses) => {
      const edges = uses.map(([edge, isForward]) =>
        this.add(`ORIENTED_EDGE('',*,*,${edge},${isForward ? ".T." : ".F."})`),
      );
      return this.add(`FACE_BOUND('',${this.add(`EDGE_LOOP('',(${edges}))`)},.T.)`);
    });
    return this.add(`ADVANCED_FACE('',(${bounds}),${surface},${sameSense ? ".T." : ".F."})`);
  }

  /** A whole circle about the z axis. @param {Point} centre @param {number} radius */
  ring([x, y, z], radius) {
    const vertex = this.add(`VERTEX_POINT('',${this.point([x + radius, y, z])})`);
    return this.add(
      `EDGE_CURVE('',${vertex},${vertex},${this.add(`CIRCLE('',${this.frame([x, y, z])},${real(radius)})`)},.T.)`,
    );
  }

  /** A disc that stands on the origin, with round holes. Its faces are the bottom, the top, the rim and the holes.
   * @param {number} radius @param {number} height @param {[x: number, y: number, radius: number][]} holes */
  disc(radius, height, holes = []) {
    const walls = [/** @type {Point} */ ([0, 0, radius]), ...holes].map(([x, y, own], index) => {
      const [low, high, isRim] = [this.ring([x, y, 0], own), this.ring([x, y, height], own), index === 0];
      const surface = this.add(`CYLINDRICAL_SURFACE('',${this.frame([x, y, 0])},${real(own)})`);
      return { low, high, isRim, face: this.face(surface, [[[low, isRim]], [[high, !isRim]]], isRim) };
    });
    const plane = (/** @type {number} */ z) => this.add(`PLANE('',${this.frame([0, 0, z])})`);
    const bottom = this.face(
      plane(0),
      walls.map(({ low, isRim }) => [[low, !isRim]]),
      false,
    );
    const top = this.face(
      plane(height),
      walls.map(({ high, isRim }) => [[high, isRim]]),
    );
    const faces = [bottom, top, ...walls.map((wall) => wall.face)];
    return { solid: this.add(`MANIFOLD_SOLID_BREP('',${this.add(`CLOSED_SHELL('',(${faces}))`)})`), faces };
  }

  /** @param {string} name @param {string[]} items */
  product(name, items = []) {
    const product = this.add(`PRODUCT('${name}','${name}','',(${this.productContext}))`);
    const version = this.add(`PRODUCT_DEFINITION_FORMATION('','',${product})`);
    const definition = this.add(`PRODUCT_DEFINITION('design','',${version},${this.definitionContext})`);
    const shape = this.add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`);
    const representation = this.add(`SHAPE_REPRESENTATION('',(${[this.origin, ...items]}),${this.context})`);
    this.add(`SHAPE_DEFINITION_REPRESENTATION(${shape},${representation})`);
    return { product, definition, shape, representation };
  }

  /** Returns the usage. @param {ReturnType<Solids["product"]>} part @param {typeof part} whole @param {string} frame */
  place(part, whole, frame) {
    const usage = this.add(
      `NEXT_ASSEMBLY_USAGE_OCCURRENCE('${this.lastId}','','',${whole.definition},${part.definition},$)`,
    );
    const moved = this.add(`ITEM_DEFINED_TRANSFORMATION('','',${this.origin},${frame})`);
    const link = this.add(
      `(REPRESENTATION_RELATIONSHIP('','',${part.representation},${whole.representation})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${moved})SHAPE_REPRESENTATION_RELATIONSHIP())`,
    );
    this.add(`CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${link},${this.add(`PRODUCT_DEFINITION_SHAPE('','',${usage})`)})`);
    return usage;
  }

  text() {
    const header =
      "FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('solids.stp','',(''),(''),'','','');\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));";
    return `ISO-10303-21;\nHEADER;\n${header}\nENDSEC;\nDATA;\n${this.records.join("\n")}\nENDSEC;\nEND-ISO-10303-21;\n`;
  }
}

/** Holes on a square grid about the origin. @param {number} count @returns {Point[]} */
export function gridOfHoles(count) {
  const side = Math.ceil(Math.sqrt(count));
  return Array.from({ length: count }, (_, index) => [
    3 * ((index % side) - side / 2),
    3 * (Math.floor(index / side) - side / 2),
    1,
  ]);
}
