// The WebGL canvas. It draws a frame only when asked, and never before the GPU has finished the last one.
import { WebGLRenderer } from "three";

export interface Painter {
  resized(width: number, height: number): void;
  paint(): void;
  lostOrFound(): void;
}

export class Canvas {
  readonly element = document.createElement("canvas");
  readonly renderer: WebGLRenderer;
  readonly #gl: WebGL2RenderingContext;
  readonly #sizes = new ResizeObserver(() => this.request());
  #fence: WebGLSync | null = null;
  #frame = 0;
  #size = "";
  #isDisposed = false;

  constructor(readonly painter: Painter) {
    const context = this.element.getContext("webgl2", { antialias: true, stencil: true, alpha: true });
    if (!context) throw new Error("This browser has no WebGL 2, or has it switched off.");
    this.#gl = context;
    this.renderer = new WebGLRenderer({ canvas: this.element, context, stencil: true });
    this.#sizes.observe(this.element);
    for (const type of ["webglcontextlost", "webglcontextrestored"]) {
      this.element.addEventListener(type, () => {
        this.#fence = null;
        painter.lostOrFound();
        this.request();
      });
    }
    // The style sheet gives `color` a transition, so that a change of theme is heard of, whoever made it.
    this.element.addEventListener("transitionend", () => this.request());
  }

  get isLost(): boolean {
    return this.#gl.isContextLost();
  }

  /** The theme's colour for lines, from 0 to 1. */
  get ink(): number[] {
    return (getComputedStyle(this.element).color.match(/[\d.]+/g) ?? [0, 0, 0]).map((it) => Number(it) / 255);
  }

  request(): void {
    if (!this.#isDisposed) this.#frame ||= requestAnimationFrame(() => this.#draw());
  }

  #draw(): void {
    const [gl, { renderer }, { clientWidth: width, clientHeight: height }] = [this.#gl, this, this.element];
    this.#frame = 0;
    if (!width || !height || this.isLost) return;
    // Frames that queue up behind a slow GPU end by blocking the page.
    if (this.#fence && gl.getSyncParameter(this.#fence, gl.SYNC_STATUS) !== gl.SIGNALED) return this.request();
    gl.deleteSync(this.#fence);
    const ratio = Math.min(devicePixelRatio, 2);
    if (this.#size !== (this.#size = `${width} ${height} ${ratio}`)) {
      renderer.setDrawingBufferSize(width, height, ratio);
      this.painter.resized(width, height);
    }
    Object.assign(renderer, { autoClear: false, sortObjects: false }).setClearColor(0, 0);
    this.painter.paint();
    this.#fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
  }

  dispose(): void {
    this.#isDisposed = true;
    cancelAnimationFrame(this.#frame);
    this.#sizes.disconnect();
    this.renderer.dispose();
    // A browser allows few contexts, and would keep this one's memory until it collects the canvas.
    if (!this.isLost) this.renderer.forceContextLoss();
  }
}
