// Graphic annotations in the picture. What the model covers shines through faintly.
import type { Annotation } from "step-inspector";
import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  GreaterDepth,
  Group,
  LessEqualDepth,
  Line3,
  LineBasicMaterial,
  LineSegments,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  SRGBColorSpace,
  Vector3,
  type Camera,
} from "three";
import type { PlacedAnnotation } from "./annotating.js";
import { HIGHLIGHT } from "./passes.js";

/** In CSS pixels. */
const REACH = 4;
const OPACITY = { covered: 0.12, coveredAndLit: 0.6, besideLit: 0.4 };

interface Drawing {
  object: LineSegments<BufferGeometry, LineBasicMaterial> | Mesh<BufferGeometry, MeshBasicMaterial>;
  of: "lines" | "triangles";
  isLit: boolean;
  isCovered: boolean;
}

function positionsOf(all: PlacedAnnotation[], of: Drawing["of"]): BufferAttribute {
  const numbers = new Float32Array(all.reduce((sum, it) => sum + it.annotation[of].length, 0));
  let end = 0;
  for (const { annotation, matrix } of all) {
    const own = numbers.subarray(end, (end += annotation[of].length));
    own.set(annotation[of]);
    new BufferAttribute(own, 3).applyMatrix4(matrix);
  }
  return new BufferAttribute(numbers, 3);
}

export class AnnotationLayer extends Group {
  /** One round each annotation. */
  boxes: Box3[] = [];
  #shown: PlacedAnnotation[] = [];
  readonly #drawings: Drawing[] = [];

  constructor() {
    super();
    for (const isLit of [false, true]) {
      for (const isCovered of [true, false]) {
        const depthFunc = isCovered ? GreaterDepth : LessEqualDepth;
        const settings = { color: HIGHLIGHT, transparent: true, depthWrite: false, depthFunc };
        const fill = new MeshBasicMaterial({ ...settings, side: DoubleSide, forceSinglePass: true });
        this.#drawings.push(
          { object: new LineSegments(undefined, new LineBasicMaterial(settings)), of: "lines", isLit, isCovered },
          { object: new Mesh(undefined, fill), of: "triangles", isLit, isCovered },
        );
      }
    }
    this.add(...this.#drawings.map(({ object }) => Object.assign(object, { frustumCulled: false }))).show([]);
  }

  show(shown: PlacedAnnotation[]): void {
    this.#shown = shown;
    const boxOf = (numbers: Float32Array) => new Box3().setFromArray(numbers);
    this.boxes = shown.map(({ annotation: it, matrix }) =>
      boxOf(it.lines).union(boxOf(it.triangles)).applyMatrix4(matrix),
    );
    const plain = shown.some((it) => it.isLit) ? OPACITY.besideLit : 1;
    for (const { object, of, isLit, isCovered } of this.#drawings) {
      const positions = positionsOf(
        shown.filter((it) => it.isLit === isLit),
        of,
      );
      object.geometry.dispose();
      object.geometry = new BufferGeometry().setAttribute("position", positions);
      object.visible = positions.count > 0;
      object.material.opacity = isLit ? (isCovered ? OPACITY.coveredAndLit : 1) : isCovered ? OPACITY.covered : plain;
    }
  }

  inkWith([red = 0, green = 0, blue = 0]: number[]): void {
    for (const { object, isLit } of this.#drawings)
      if (!isLit) object.material.color.setRGB(red, green, blue, SRGBColorSpace);
  }

  /** The one that has a stroke, or a triangle's side, nearest to a point of the canvas. */
  at(lens: Camera, canvas: HTMLElement, x: number, y: number): Annotation | undefined {
    const [width, height] = [canvas.clientWidth / 2, canvas.clientHeight / 2];
    const toPixels = new Matrix4()
      .makeScale(width, -height, 0)
      .setPosition(width, height, 0)
      .multiply(lens.projectionMatrix)
      .multiply(lens.matrixWorldInverse);
    const [point, side, nearest] = [new Vector3(x, y, 0), new Line3(), new Vector3()];
    let [best, least]: [Annotation | undefined, number] = [undefined, REACH];
    for (const { annotation, matrix } of this.#shown) {
      const projection = toPixels.clone().multiply(matrix);
      const strokes = [[annotation.lines, 6] as const, [annotation.triangles, 9] as const];
      for (const [numbers, stride] of strokes) {
        for (let at = 0; at < numbers.length; at += stride) {
          side.start.fromArray(numbers, at);
          side.end.fromArray(numbers, at + 3);
          const distance = side.applyMatrix4(projection).closestPointToPoint(point, true, nearest).distanceTo(point);
          if (distance < least) [best, least] = [annotation, distance];
        }
      }
    }
    return best;
  }

  override dispose(): void {
    for (const { object } of this.#drawings) {
      object.geometry.dispose();
      object.material.dispose();
    }
  }
}
