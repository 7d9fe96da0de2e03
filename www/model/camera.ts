// Where the model is seen from. The projection is parallel, as on a drawing.
import { Box3, OrthographicCamera, Sphere, Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

/** From the model to the eye, where z is up. Straight above, the controls would not know which way is forward. */
export const STANDARD_VIEWS = {
  Isometric: [1, -1.25, 0.9],
  Front: [0, -1, 0],
  Back: [0, 1, 0],
  Left: [-1, 0, 0],
  Right: [1, 0, 0],
  Top: [0, -1e-5, 1],
  Bottom: [0, -1e-5, -1],
} as const;
export type StandardView = keyof typeof STANDARD_VIEWS;
export type UpAxis = "y" | "z";

const MARGIN = 1.08;

export class Camera {
  readonly lens = new OrthographicCamera();
  /** Whether the user has chosen what is in the picture. Until then it is kept fitted. */
  isSteered = false;
  upAxis: UpAxis = "z";
  #controls!: OrbitControls;
  #size = { width: 1, height: 1 };

  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly changed: () => void,
  ) {}

  /** The lens is as wide as the canvas, so its zoom is the scale. */
  get pixelsAMillimetre(): number {
    return this.lens.zoom;
  }

  /** The controls read the up direction only when they are made. */
  stand(up: Vector3, toEye: Vector3): void {
    const target = this.#controls?.target ?? new Vector3();
    const distance = this.lens.position.distanceTo(target) || 1;
    this.#controls?.dispose();
    this.lens.up.copy(up);
    this.lens.position.copy(target).addScaledVector(toEye.normalize(), distance);
    const position = this.lens.position.clone();
    this.#controls = Object.assign(new OrbitControls(this.lens, this.canvas), { zoomToCursor: true, zoomSpeed: 2 });
    // The style sheet decides when a finger scrolls the page instead.
    this.canvas.style.touchAction = "";
    this.#controls.target.copy(target);
    this.lens.position.copy(position);
    this.#controls.update();
    this.#controls.addEventListener("change", () => {
      this.isSteered = true;
      this.changed();
    });
    this.changed();
  }

  turnTo(view: StandardView, upAxis = this.upAxis): void {
    const [x, y, z] = STANDARD_VIEWS[view];
    this.upAxis = upAxis;
    if (upAxis === "z") this.stand(new Vector3(0, 0, 1), new Vector3(x, y, z));
    else this.stand(new Vector3(0, 1, 0), new Vector3(x, z, -y));
  }

  resize(width: number, height: number): void {
    const before = this.#size;
    this.#size = { width, height };
    this.lens.zoom *= Math.min(width, height) / Math.min(before.width, before.height);
    Object.assign(this.lens, { left: -width / 2, right: width / 2, top: height / 2, bottom: -height / 2 });
  }

  /** Keeps the direction. `boxes` are seen one by one, which fits closer than one box round them all. */
  fit(boxes: Iterable<Box3>, leastSize = 0): void {
    const { lens } = this;
    lens.updateMatrixWorld();
    const [seen, turned] = [new Box3(), new Box3()];
    for (const box of boxes) seen.union(turned.copy(box).applyMatrix4(lens.matrixWorldInverse));
    if (seen.isEmpty()) return;
    const size = seen.getSize(new Vector3()).max({ x: leastSize, y: leastSize, z: 0 });
    const span = size.length() || 1;
    const fitting = (room: number, needed: number) => room / Math.max(needed, span / 1000) / MARGIN;
    lens.zoom = Math.min(fitting(this.#size.width, size.x), fitting(this.#size.height, size.y));
    const centre = seen.getCenter(this.#controls.target).applyMatrix4(lens.matrixWorld);
    lens.position.copy(centre).addScaledVector(lens.getWorldDirection(new Vector3()), -2 * span);
  }

  /** Spends the depth buffer on the model alone, and keeps the zoom within what its numbers can show. */
  enclose(bounds: Box3): void {
    const { lens } = this;
    const { center, radius } = bounds.getBoundingSphere(new Sphere());
    const reach = radius > 0 ? 1.1 * radius : 1;
    const depth = center.sub(lens.position).dot(lens.getWorldDirection(new Vector3()));
    Object.assign(lens, { near: depth - reach, far: depth + reach });
    Object.assign(this.#controls, { minZoom: 10 / reach, maxZoom: 1e7 / reach });
    lens.updateProjectionMatrix();
    lens.updateMatrixWorld();
  }

  orbit(left: number, up: number): void {
    this.#controls.rotateLeft(left);
    this.#controls.rotateUp(up);
  }

  pan(right: number, down: number): void {
    this.#controls.pan(right, down);
  }

  zoom(factor: number): void {
    this.#controls.dollyIn(1 / factor);
  }

  dispose(): void {
    this.#controls.dispose();
  }
}
