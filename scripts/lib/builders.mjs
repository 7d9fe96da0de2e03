// Writes, from the result types, one object literal for each kind of assignment. V8 builds and collects objects much
// faster from a literal than key by key. `src/wasm/wire.rs` sends the values in the order of these keys.

/** @param {string} declarations */
export function assignmentBuilders(declarations) {
  const types = declarations.replace(/\/\*\*[^]*?\*\//g, "");
  const typeOf = (/** @type {string} */ name) => `${new RegExp(`export type ${name} = ([^;]*);`).exec(types)?.[1]}`;
  const keysOf = (/** @type {string} */ type) =>
    [...type.matchAll(/(\w+): (Array<Item>)?/g)].map(([, key, items]) => `${key}: from.${items ? "items" : "value"}()`);
  const [common = "", ...kinds] = typeOf("Assignment").split('{ "kind": ');
  const builders = kinds.map((own) => {
    const shared = /& (\w+)/.exec(own)?.[1];
    return `  (from) => ({ ${[...keysOf(common), `kind: from.kind(${/^"[\w-]+"/.exec(own)?.[0]})`, ...keysOf(shared ? typeOf(shared) : own)].join(", ")} }),`;
  });
  const type = "((from: { value(): unknown; items(): unknown; kind(name: string): string }) => unknown)[]";
  return `/** By the number of the kind. */\nexport const ASSIGNMENT_BUILDERS: ${type} = [\n${builders.join("\n")}\n];\n`;
}
