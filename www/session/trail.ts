// The element's own back and forward. It never touches the host's history.
import { isSameLocation, type InspectorLocation } from "./location.js";

const LONGEST = 200;

export class Trail {
  #places: InspectorLocation[];
  #index = 0;

  constructor(start: InspectorLocation) {
    this.#places = [start];
  }

  get here(): InspectorLocation {
    return this.#places[this.#index]!;
  }

  peek(step: -1 | 1): InspectorLocation | undefined {
    return this.#places[this.#index + step];
  }

  /** Going to a neighbour on the trail is a step along it, so the browser's own buttons keep it in step. */
  visit(place: InspectorLocation, how: "push" | "replace" | "step"): void {
    const step = ([-1, 1] as const).find(
      (near) => how === "step" && this.peek(near) && isSameLocation(this.peek(near)!, place),
    );
    if (step) {
      this.#index += step;
      return;
    }
    this.#places = [...this.#places.slice(0, this.#index + (how === "replace" ? 0 : 1)), place].slice(-LONGEST);
    this.#index = this.#places.length - 1;
  }
}
