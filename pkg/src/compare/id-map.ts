// Things by their instance's id. A `Map` scatters its keys, and misses the cache at each of a million look-ups.

/** Ids that are near each other stay so, as a file's facts are near their products. */
const placeOf = (id: number) => (id & 63) + (Math.imul((id >>> 6) ^ (id / 2 ** 32), 0x9e3779b1) >>> 8);

export class IdMap<T> {
  /** Each slot is an id and its value's place, counted from 1 so that 0 marks an empty slot. */
  #slots = new Float64Array(32);
  readonly #values: T[] = [];

  #slotOf(id: number): number {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = (placeOf(id) << 1) & mask;
    // Growing strides leave a run of neighbours quickly, and still reach every slot.
    for (let stride = 2; slots[slot + 1] !== 0 && slots[slot] !== id; stride += 2) slot = (slot + stride) & mask;
    return slot;
  }

  #put(id: number, place: number): void {
    const slot = this.#slotOf(id);
    this.#slots[slot] = id;
    this.#slots[slot + 1] = place;
  }

  get(id: number): T | undefined {
    const place = this.#slots[this.#slotOf(id) + 1]!;
    return place === 0 ? undefined : this.#values[(place | 0) - 1];
  }

  has(id: number): boolean {
    return this.get(id) !== undefined;
  }

  set(id: number, value: T): void {
    this.#put(id, this.#values.push(value));
    const full = this.#slots;
    if (4 * this.#values.length < full.length) return;
    this.#slots = new Float64Array(2 * full.length);
    for (let slot = 0; slot < full.length; slot += 2) if (full[slot + 1] !== 0) this.#put(full[slot]!, full[slot + 1]!);
  }
}
