// Thick lines and dots that show through the model: lit edges and points, and the edges of faces that failed.
import { BufferAttribute, BufferGeometry, Color, Group, Points, ShaderMaterial } from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";

const DOT = {
  vertexShader: `uniform float size;
    void main() { gl_Position = projectionMatrix * viewMatrix * vec4(position, 1.); gl_Position.z = 0.; gl_PointSize = size; }`,
  fragmentShader: `uniform vec3 colour;
    void main() {
      float radius = 2. * length(gl_PointCoord - .5);
      gl_FragColor = vec4(mix(colour, vec3(1.), smoothstep(.55, .7, radius)), 1. - smoothstep(.85, 1., radius));
    }`,
};

export class Marks extends Group {
  readonly #lines: LineSegments2;
  readonly #dots: Points<BufferGeometry, ShaderMaterial>;

  constructor(colour: string, linewidth: number) {
    super();
    const uniforms = { colour: { value: new Color(colour).convertLinearToSRGB() }, size: { value: 1 } };
    this.#lines = new LineSegments2(undefined, new LineMaterial({ color: colour, linewidth, depthTest: false }));
    this.#dots = new Points(
      new BufferGeometry(),
      new ShaderMaterial({ ...DOT, uniforms, depthTest: false, transparent: true }),
    );
    this.#dots.frustumCulled = false;
    this.add(this.#lines, this.#dots).show([], []);
  }

  /** Six numbers a segment and three a point, in the model's coordinates. */
  show(segments: number[], points: number[]): void {
    this.#lines.visible = segments.length > 0;
    this.#dots.visible = points.length > 0;
    this.#lines.geometry.dispose();
    this.#dots.geometry.dispose();
    this.#lines.geometry = new LineSegmentsGeometry().setPositions(segments);
    this.#dots.geometry = new BufferGeometry().setAttribute(
      "position",
      new BufferAttribute(new Float32Array(points), 3),
    );
    this.#dots.material.uniforms.size!.value = 13 * devicePixelRatio;
  }

  override dispose(): void {
    for (const { geometry, material } of [this.#lines, this.#dots]) {
      geometry.dispose();
      material.dispose();
    }
  }
}
