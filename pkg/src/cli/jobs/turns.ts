// Prints what the jobs send in the order of the files.
import { streams, type Piece } from "../output.js";

interface Delivery {
  pieces: Piece[];
  isLast: boolean;
  onPrinted?: (() => void) | undefined;
}

export class Turns {
  readonly #waiting = new Map<number, Delivery[]>();
  readonly #onTurnEnd: () => void;
  #current = 0;
  #isPrinting = false;

  constructor(onTurnEnd: () => void) {
    this.#onTurnEnd = onTurnEnd;
  }

  /** How many are not yet printed to their end. */
  get length(): number {
    return this.#waiting.size;
  }

  /** Returns the ticket of a new last turn. */
  add(): number {
    const ticket = this.#current + this.length;
    this.#waiting.set(ticket, []);
    return ticket;
  }

  deliver(ticket: number, { pieces, isLast, onPrinted }: Delivery): void {
    // Progress would be stale by the time of its turn.
    const kept = ticket === this.#current ? pieces : pieces.filter((piece) => !("progress" in piece));
    if (kept.length || isLast) this.#waiting.get(ticket)!.push({ pieces: kept, isLast, onPrinted });
    if (!this.#isPrinting) void this.#print();
  }

  async #print(): Promise<void> {
    this.#isPrinting = true;
    for (let delivery; (delivery = this.#waiting.get(this.#current)?.shift());) {
      for (const piece of delivery.pieces) await streams.put(piece);
      delivery.onPrinted?.();
      if (!delivery.isLast) continue;
      this.#waiting.delete(this.#current++);
      this.#onTurnEnd();
    }
    this.#isPrinting = false;
  }
}
