// Writes, from the result types, one object literal for each kind of assignment. V8 builds and collects objects much
// faster from a literal than key by key. `src/wasm/wire.rs` sends the values in the order of these keys.

/** By how a type begins. Each is small enough for V8 to inline, unlike the reader of any value. @type {Record<string, string>} */
const READERS = { number: "number", string: "string", "Array<Item>": "items", "Array<number>": "numbers" };

/** @param {string} declarations */
export function assignmentBuilders(declarations) {
  const types = declarations.replace(/\/\*\*[^]*?\*\//g, "");
  const typeOf = (/** @type {string} */ name) => `${new RegExp(`export type ${name} = ([^;]*);`).exec(types)?.[1]}`;
  const keysOf = (/** @type {string} */ type) =>
    [...type.matchAll(/(\w+): ([\w<>]*)/g)].map(([, key, first = ""]) => `${key}: from.${READERS[first] ?? "value"}()`);
  const [common = "", ...kinds] = typeOf("Assignment").split('{ "kind": ');
  const builders = kinds.map((own) => {
    const shared = /& (\w+)/.exec(own)?.[1];
    return `  (from) => ({ ${[...keysOf(common), `kind: from.kind(${/^"[\w-]+"/.exec(own)?.[0]})`, ...keysOf(shared ? typeOf(shared) : own)].join(", ")} }),`;
  });
  const names = [...Object.values(READERS), "value"].map((name) => `"${name}"`);
  const type = `((from: Record<${names.join(" | ")}, () => unknown> & { kind(name: string): string }) => unknown)[]`;
  return `/** By the number of the kind. */\nexport const ASSIGNMENT_BUILDERS: ${type} = [\n${builders.join("\n")}\n];\n`;
}
