// Builds a result from the words and the text that `src/wasm/wire.rs` writes and describes.
import { ASSIGNMENT_BUILDERS } from "../wasm/builders.js";
import type { Calls, Channel } from "./channel.js";

export type Wire = [words: Uint32Array, text: string];

const [WHOLE, TEXT, TEXT_AGAIN, CONSTANT, ARRAY, OBJECT, KNOWN] = [0, 1, 2, 3, 4, 5, 6];
const CONSTANTS = [null, false, true];
const double = new DataView(new ArrayBuffer(8));

class Reader {
  at = 0;
  textAt = 0;
  readonly texts: string[] = [];

  constructor(
    readonly words: Uint32Array,
    readonly text: string,
  ) {}

  value(): unknown {
    const word = this.words[this.at++]!;
    const payload = word >>> 3;
    switch (word & 7) {
      case WHOLE:
        return payload;
      case TEXT:
        return (this.texts[this.texts.length] = this.text.slice(this.textAt, (this.textAt += payload)));
      case TEXT_AGAIN:
        return this.texts[payload];
      case CONSTANT:
        return payload < CONSTANTS.length ? CONSTANTS[payload] : this.double();
      case ARRAY:
        return this.array(payload);
      case OBJECT:
        return this.object(payload);
      case KNOWN:
        return payload === 3
          ? this.reference()
          : { id: this.value(), name: this.value(), text: this.value(), number: this.value(), unit: this.value() };
      default:
        return ASSIGNMENT_BUILDERS[payload]!(this);
    }
  }

  /** `value` where a whole number is likely. */
  number(): unknown {
    const word = this.words[this.at]!;
    if ((word & 7) !== WHOLE) return this.value();
    this.at++;
    return word >>> 3;
  }

  /** `value` where an earlier text or null is likely. */
  string(): unknown {
    const word = this.words[this.at]!;
    if ((word & 7) !== TEXT_AGAIN && word !== CONSTANT) return this.value();
    this.at++;
    return word === CONSTANT ? null : this.texts[word >>> 3];
  }

  /** `value` where a short list of numbers is likely. */
  numbers(): unknown {
    const word = this.words[this.at]!;
    if (word !== ((1 << 3) | ARRAY) && word !== ((2 << 3) | ARRAY)) return this.value();
    this.at++;
    return word >>> 3 === 1 ? [this.number()] : [this.number(), this.number()];
  }

  double(): number {
    double.setUint32(0, this.words[this.at++]!, true);
    double.setUint32(4, this.words[this.at++]!, true);
    return double.getFloat64(0, true);
  }

  /** An array that grows by `push` takes room for 17 members, and most have one or two. */
  array(length: number): unknown[] {
    if (length === 0) return [];
    if (length === 1) return [this.value()];
    if (length === 2) return [this.value(), this.value()];
    // oxlint-disable-next-line unicorn/no-new-array -- `Array.from` takes several times as long
    const members = new Array<unknown>(length);
    for (let index = 0; index < length; index++) members[index] = this.value();
    return members;
  }

  object(keys: number): unknown {
    const object: Record<string, unknown> = {};
    for (let index = 0; index < keys; index++) object[this.value() as string] = this.value();
    return object;
  }

  reference(): unknown {
    return { id: this.number(), type: this.string(), label: this.string() };
  }

  items(): unknown[] {
    const length = this.words[this.at++]! >>> 3;
    if (length === 1) return [this.reference()];
    const items = [];
    for (let index = 0; index < length; index++) items.push(this.reference());
    return items;
  }

  /** Passes the start of an assignment's detail. */
  kind(name: string): string {
    this.at++;
    return name;
  }
}

export const fromWire = ([words, text]: Wire): unknown => new Reader(words, text).value();

/** For a question whose whole answer is words and a text. */
export const ask = async <Name extends keyof Calls>(
  channel: Channel,
  name: Name,
  ...args: Parameters<Calls[Name]>
): Promise<unknown> => fromWire((await channel.call(name, ...args)) as Wire);
