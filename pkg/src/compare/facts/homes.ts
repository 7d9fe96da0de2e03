// The definition or use that a shape, a feature or a face belongs to.
import type { Node, Revision } from "../revision.js";

export const isShape = (type: string | null | undefined): boolean => type === "PRODUCT_DEFINITION_SHAPE";

export class Homes {
  readonly #revision: Revision;
  readonly #isFact: (id: number) => boolean;
  readonly #ofShapes = new Map<number, Promise<Node | undefined>>();

  constructor(revision: Revision, isFact: (id: number) => boolean) {
    [this.#revision, this.#isFact] = [revision, isFact];
  }

  async #follow(id: number, attribute: string): Promise<number | undefined> {
    const { items } = await this.#revision.file.references(id, { limit: 4 });
    return items.find((it) => it.attribute === attribute)?.id;
  }

  #ofShape(id: number): Promise<Node | undefined> {
    const find = async () => this.#revision.nodes.get((await this.#follow(id, "definition")) ?? -1);
    return this.#ofShapes.get(id) ?? this.#ofShapes.set(id, find()).get(id)!;
  }

  /** What several products share has none: the way up from it would depend on the file's order. */
  async of({ id, type }: { id: number; type: string | null }): Promise<Node | undefined> {
    if (isShape(type)) return this.#ofShape(id);
    const shape = await this.#follow(id, "of_shape");
    if (shape !== undefined) return this.#ofShape(shape);
    // From anything but geometry, the search for a way up may go through much of the file.
    const { types = [], supertypes = [] } = (await this.#revision.file.instance(id, { maxItems: 0 })) ?? {};
    if (![...types, ...supertypes].some((it) => /^REPRESENTATION(_ITEM)?$/.test(it))) return undefined;
    const chain = await this.#revision.file.owners(id);
    const top = chain.findIndex((it) => isShape(it.type) || this.#isFact(it.id) || this.#revision.nodes.has(it.id));
    return isShape(chain[top]?.type) ? this.#ofShape(chain[top]!.id) : undefined;
  }
}
