// Hashes of 52 bits, so that two of them can be added exactly.

const RANGE = 2 ** 52;
const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

export class Hasher {
  #low = 0;
  #high = 0;

  start(): this {
    this.#low = 0x1b873593;
    this.#high = 0x2545f491;
    return this;
  }

  word(word: number): void {
    const low = Math.imul(this.#low ^ word, 0x9e3779b1);
    const high = Math.imul(this.#high + word, 0x5f356495);
    this.#low = low ^ (low >>> 15);
    this.#high = high ^ (high >>> 13);
  }

  text(text: string): this {
    const { length } = text;
    let at = 1;
    for (; at < length; at += 2) this.word(text.charCodeAt(at - 1) | (text.charCodeAt(at) << 16));
    this.word((at === length ? text.charCodeAt(at - 1) : 0) ^ (~length << 16));
    return this;
  }

  number(number: number): this {
    double[0] = number + 0;
    this.word(halves[0]!);
    this.word(halves[1]!);
    return this;
  }

  end(): number {
    this.word(this.#high);
    return (this.#high >>> 12) * 2 ** 32 + (this.#low >>> 0);
  }
}

const shared = new Hasher();

export const mixed = (one: number, other: number): number => shared.start().number(one).number(other).end();

export function hashOf(...parts: (string | number | null | undefined)[]): number {
  shared.start();
  for (const part of parts) {
    if (typeof part === "number") shared.number(part);
    else shared.text(part ?? "");
  }
  return shared.end();
}

/** Joins two hashes so that their order does not count. */
export const added = (one: number, other: number): number => (one + other) % RANGE;

export function sumOf<T>(members: Iterable<T>, hash: (member: T) => number): number {
  let sum = 0;
  for (const member of members) sum = added(sum, hash(member));
  return sum;
}
