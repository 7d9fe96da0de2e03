// The canvas. A picture is drawn only when asked for, out of sight, and shown once the GPU has finished it: a WebGL
// canvas in the page would make the page wait for a slow GPU.
import { WebGLRenderer } from "three";

export interface Painter {
  resized(width: number, height: number): void;
  /** Does a slice of any work that comes before a picture, and returns whether it wants another turn. */
  prepare(): boolean;
  paint(): void;
  /** A picture has been shown, or the context has been lost or restored. */
  changed(): void;
}

const MOST_PIXEL_RATIO = 2;

export class Canvas {
  readonly element = document.createElement("canvas");
  readonly renderer: WebGLRenderer;
  /** When the last picture was shown, and how long it took. */
  last = { shown: 0, duration: 0 };

  readonly #gl: WebGL2RenderingContext;
  readonly #sizes = new ResizeObserver(() => this.request());
  /** The picture that the GPU is at. */
  #pending?: { fence: WebGLSync | null; start: number };
  readonly #errands: (() => Promise<unknown>)[] = [];
  #isOnErrand = false;
  #isStale = false;
  #frame = 0;
  #size = "";
  #isDisposed = false;

  constructor(readonly painter: Painter) {
    const canvas = document.createElement("canvas");
    const context = canvas.getContext("webgl2", { antialias: true, stencil: true, preserveDrawingBuffer: true });
    if (!context) throw new Error("This browser has no WebGL 2, or has it switched off.");
    this.#gl = context;
    this.renderer = new WebGLRenderer({ canvas, context, stencil: true });
    this.#sizes.observe(this.element);
    for (const type of ["webglcontextlost", "webglcontextrestored"]) {
      canvas.addEventListener(type, () => {
        this.#pending = undefined;
        painter.changed();
        this.request();
      });
    }
    // The style sheet gives `color` a transition, so that a change of theme is heard of, whoever made it.
    for (const type of ["transitionend", "contextrestored"]) this.element.addEventListener(type, () => this.request());
  }

  get isLost(): boolean {
    return this.#gl.isContextLost();
  }

  get isPressed(): boolean {
    return this.element.matches(":active");
  }

  /** Whether what is shown is all that was asked for. */
  get isCurrent(): boolean {
    return !this.#isStale && !this.#pending;
  }

  /** The theme's colour for lines, from 0 to 1. */
  get ink(): number[] {
    return (getComputedStyle(this.element).color.match(/[\d.]+/g) ?? [0, 0, 0]).map((it) => Number(it) / 255);
  }

  /** Asks for a new picture. */
  request(): void {
    this.#isStale = true;
    this.wake();
  }

  /** Asks for a turn to prepare in. */
  wake(): void {
    if (!this.#isDisposed) this.#frame ||= requestAnimationFrame(() => this.#turn());
  }

  /** For work that reads from the GPU, which blocks while a picture is under way. */
  whenIdle<T>(work: () => Promise<T>): Promise<T> {
    this.wake();
    return new Promise((resolve, reject) => this.#errands.push(() => work().then(resolve, reject)));
  }

  #show(start: number): void {
    const [{ element }, picture] = [this, this.renderer.domElement];
    if (element.width !== picture.width || element.height !== picture.height)
      Object.assign(element, { width: picture.width, height: picture.height });
    Object.assign(element.getContext("2d")!, { globalCompositeOperation: "copy" }).drawImage(picture, 0, 0);
    this.last = { shown: performance.now(), duration: performance.now() - start };
    this.painter.changed();
  }

  async #run(errand: () => Promise<unknown>): Promise<void> {
    this.#isOnErrand = true;
    await errand();
    this.#isOnErrand = false;
    this.wake();
  }

  #turn(): void {
    const [gl, { renderer }, { clientWidth: width, clientHeight: height }] = [this.#gl, this, this.element];
    this.#frame = 0;
    if (!width || !height || this.isLost || this.#isOnErrand) return;
    if (this.#pending) {
      const { fence, start } = this.#pending;
      if (fence && gl.getSyncParameter(fence, gl.SYNC_STATUS) !== gl.SIGNALED) return this.wake();
      gl.deleteSync(fence);
      this.#pending = undefined;
      this.#show(start);
    }
    Object.assign(renderer, { autoClear: false, sortObjects: false }).setClearColor(0, 0);
    const ratio = Math.min(devicePixelRatio, MOST_PIXEL_RATIO);
    if (this.#size !== (this.#size = `${width} ${height} ${ratio}`)) {
      renderer.setDrawingBufferSize(width, height, ratio);
      this.painter.resized(width, height);
    }
    const errand = this.#errands.shift();
    if (errand) return void this.#run(errand);
    if (this.painter.prepare()) this.wake();
    if (!this.#isStale) return;
    this.#isStale = false;
    const start = performance.now();
    this.painter.paint();
    this.#pending = { fence: gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0), start };
    gl.flush();
    this.wake();
  }

  dispose(): void {
    this.#isDisposed = true;
    cancelAnimationFrame(this.#frame);
    this.#sizes.disconnect();
    this.renderer.dispose();
    this.element.width = 0;
    // A browser allows few contexts, and would keep this one's memory until it collects the canvas.
    if (!this.isLost) this.renderer.forceContextLoss();
  }
}
