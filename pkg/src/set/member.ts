// One file of a set.
import type { MaterialsRow, Summary, TreeNode } from "../../wasm/results.js";
import type { Calls, Channel } from "../channel.js";
import type { StepError } from "../error.js";
import { OpenFile } from "../file.js";
import type { Workshop } from "../shape/crew.js";
import { ask } from "../wire.js";

/** `src/browse/member.rs` describes these. */
export interface External {
  node: number;
  file: string | null;
  identifier: string | null;
  revision: string | null;
  selects: boolean;
  shaped: boolean;
}

export interface Branch {
  whole: number;
  /** Its place among the whole's. */
  index: number;
  part: number;
  amount: number | null;
  unit: string | null;
  isSubstitute: boolean;
  uses: number;
}

interface Skeleton {
  roots: number[];
  branches: [number, number, number | null, string | null, boolean, number][];
  lacking: [node: number, id: number | null][];
  externals: External[];
  cut: boolean;
}

interface Named {
  /** No other file of the set has it. */
  name: string;
  /** What references are matched with. */
  path: string;
}

export interface Unread extends Named {
  error: StepError;
}

export type Given = Member | Unread;

export const isRead = (given: Given): given is Member => !("error" in given);

class MemberFile extends OpenFile {
  override async close(): Promise<void> {}

  leave(): void {
    void super.close();
  }
}

export class Member implements Named {
  name: string;
  readonly file: MemberFile;
  summary!: Summary;
  roots: number[] = [];
  readonly parts = new Map<number, Branch[]>();
  externals: External[] = [];
  isCut = false;
  lacking: Skeleton["lacking"] = [];

  constructor(
    readonly path: string,
    readonly channel: Channel,
    length: number,
    workshop: Workshop,
  ) {
    this.name = path;
    this.file = new MemberFile(channel, length, workshop);
  }

  async survey(): Promise<this> {
    const [summary, skeleton] = await Promise.all([this.file.summary(), this.ask<Skeleton>("skeleton"), this.rest()]);
    this.summary = summary;
    ({ roots: this.roots, externals: this.externals, lacking: this.lacking, cut: this.isCut } = skeleton);
    for (const [whole, part, amount, unit, isSubstitute, uses] of skeleton.branches) {
      const parts = this.parts.get(whole) ?? this.parts.set(whole, []).get(whole)!;
      parts.push({ whole, index: parts.length, part, amount, unit, isSubstitute, uses });
    }
    return this;
  }

  async ask<T, Name extends keyof Calls = keyof Calls>(name: Name, ...args: Parameters<Calls[Name]>): Promise<T> {
    return (await ask(this.channel, name, ...args)) as T;
  }

  /** A node by itself, or the branch at `index` below it. */
  rowsOf(node: number, index?: number, maxItems = 0): Promise<[TreeNode, MaterialsRow]> {
    return this.ask("rowsOf", node, index, maxItems);
  }

  /** The definitions that an instance is, or that it is the product or the version of. */
  async definitionsOf(id: number): Promise<number[]> {
    const product = (await this.file.productRecord(id, { maxEntries: 0 }))?.product;
    const found = product?.versions.flatMap((version) =>
      version.definitions.filter((it) => [product.id, version.id, it.id].includes(id)),
    );
    return found?.length ? found.map((it) => it.id) : [id];
  }

  rest(): Promise<void> {
    return this.channel.call("rest");
  }
}
