// The passes of one picture, for the screen or for picking.
import {
  AlwaysStencilFunc,
  Color,
  DecrementWrapStencilOp,
  DoubleSide,
  GreaterDepth,
  IncrementWrapStencilOp,
  NotEqualStencilFunc,
  OrthographicCamera,
  ShaderMaterial,
  Vector3,
  Vector4,
  type Camera,
  type LineSegments,
  type Material,
  type Mesh,
  type Scene,
  type ShaderMaterialParameters,
  type WebGLRenderer,
} from "three";
import { EDGE_SHADERS, FACE_SHADERS, OUTPUT, PASS } from "./shaders.js";

/** What is in `overlay` is drawn last, with its own materials. */
export const LAYER = { overlay: 0, faces: 1, edges: 2, clear: 3, lit: 4, uploading: 5 } as const;

export const HIGHLIGHT = "#0aa0ff";

export class Passes {
  readonly uniforms = {
    written: { value: OUTPUT.colour as number },
    /** A point is cut away where its product with this is above zero. */
    section: { value: new Vector4(0, 0, 0, -1) },
    showsHidden: { value: false },
    showsEdges: { value: true },
    highlight: { value: new Color(HIGHLIGHT).convertLinearToSRGB() },
    ink: { value: new Vector3() },
    pixelRatio: { value: 1 },
    pixelsAMillimetre: { value: 1 },
  };

  /** Faces stand back a little, so that the edges on them are never broken. */
  #faces(pass: number, settings?: ShaderMaterialParameters): ShaderMaterial {
    return new ShaderMaterial({
      ...FACE_SHADERS,
      uniforms: { ...this.uniforms, pass: { value: pass } },
      side: DoubleSide,
      polygonOffset: true,
      polygonOffsetFactor: 1.2,
      polygonOffsetUnits: 24,
      ...settings,
    });
  }

  #edges(settings?: ShaderMaterialParameters): ShaderMaterial {
    return new ShaderMaterial({ ...EDGE_SHADERS, uniforms: { ...this.uniforms, pass: { value: 0 } }, ...settings });
  }

  readonly #counting = { colorWrite: false, depthTest: false, stencilWrite: true, stencilFunc: AlwaysStencilFunc };
  readonly materials = {
    opaque: this.#faces(PASS.opaque),
    clear: this.#faces(PASS.clear, { transparent: true, depthWrite: false }),
    // Nearer than the faces themselves, so that only what is covered shines through.
    covered: this.#faces(PASS.lit, {
      transparent: true,
      depthWrite: false,
      depthFunc: GreaterDepth,
      polygonOffsetFactor: -1,
      polygonOffsetUnits: -24,
    }),
    entering: this.#faces(PASS.entering, { ...this.#counting, stencilZPass: DecrementWrapStencilOp }),
    leaving: this.#faces(PASS.leaving, { ...this.#counting, stencilZPass: IncrementWrapStencilOp }),
    cut: this.#faces(PASS.cut, { stencilWrite: true, stencilFunc: NotEqualStencilFunc }),
    edges: this.#edges({ transparent: true, depthWrite: false }),
    seeThroughToPick: this.#faces(PASS.seeThrough),
    solidToPick: this.#faces(PASS.solidToPick),
    edgesToPick: this.#edges(),
  };

  constructor(
    readonly renderer: WebGLRenderer,
    readonly scene: Scene,
  ) {}

  #draw(camera: Camera, layer: number, material: Material | null): void {
    camera.layers.set(layer);
    this.scene.overrideMaterial = material;
    this.renderer.render(this.scene, camera);
  }

  /** A ray that leaves more solids than it enters began inside one, and the first face that it leaves is that one's. */
  #fillCuts(camera: Camera): void {
    const { x, y, z } = this.uniforms.section.value;
    if (camera.getWorldDirection(new Vector3()).dot({ x, y, z }) >= 0) return;
    this.#draw(camera, LAYER.faces, this.materials.entering);
    this.#draw(camera, LAYER.faces, this.materials.leaving);
    this.renderer.clearDepth();
    this.#draw(camera, LAYER.faces, this.materials.cut);
  }

  /** three.js hands an object's buffers to the GPU when it first draws it, so these are drawn with nothing in range. */
  upload(objects: (Mesh | LineSegments)[]): void {
    const ready = (isUploading: boolean) => {
      for (const object of objects) {
        object.geometry.setDrawRange(0, isUploading ? 0 : Infinity);
        object.frustumCulled = !isUploading;
        object.layers.disableAll();
        if (isUploading) object.layers.set(LAYER.uploading);
      }
    };
    ready(true);
    this.#draw(new OrthographicCamera(), LAYER.uploading, null);
    ready(false);
  }

  drawPicture(camera: Camera): void {
    this.uniforms.written.value = OUTPUT.colour;
    this.renderer.clear();
    this.#draw(camera, LAYER.faces, this.materials.opaque);
    this.#draw(camera, LAYER.clear, this.materials.clear);
    this.#draw(camera, LAYER.edges, this.materials.edges);
    this.#draw(camera, LAYER.lit, this.materials.covered);
    this.#fillCuts(camera);
    this.#draw(camera, LAYER.overlay, null);
  }

  /** A click goes through a see-through part to whatever is behind it. */
  drawIds(camera: Camera, output: number): void {
    this.uniforms.written.value = output;
    this.renderer.clear();
    this.#draw(camera, LAYER.clear, this.materials.seeThroughToPick);
    this.renderer.clearDepth();
    this.#draw(camera, LAYER.faces, this.materials.solidToPick);
    this.#draw(camera, LAYER.edges, this.materials.edgesToPick);
    this.#fillCuts(camera);
  }

  dispose(): void {
    for (const material of Object.values(this.materials)) material.dispose();
  }
}
