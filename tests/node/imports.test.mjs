// The imports of src/ run one way, as docs/architecture.md says.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../support.mjs";

const sources = new Map(
  readdirSync(join(root, "src"), { recursive: true })
    .filter((name) => name.endsWith(".rs"))
    .map((name) => [
      `crate/${name.replaceAll("\\", "/")}`.replace(/(\/mod|\/lib)?\.rs$/, ""),
      readFileSync(join(root, "src", name), "utf8").replace(/\/\/.*|#\[cfg\(test\)\][^]*/g, ""),
    ]),
);

/** `a::{b, c::{d, e}}` as a::b, a::c::d and a::c::e. */
function spelledOut(code) {
  const innermost = /((?:\w+::)+)\{([^{}]*)\}/;
  const flat = code.replace(innermost, (_, start, inside) => inside.replace(/[^,\s][^,]*/g, (end) => start + end));
  return flat === code ? code : spelledOut(flat);
}

function importsOf(module) {
  // The only module that stands inside a file is that of the SIMD lanes, whose `super` is the file itself.
  const code = sources.get(module).replace(/^ +use super::.*/gm, "");
  const paths = spelledOut(code).matchAll(/(?<![\w:$])\w+(?:::\w+)+/g);
  const targets = [...paths].map(([path]) => {
    const [first, ...rest] = path.split("::");
    let found = { crate: "crate", super: module.replace(/\/\w+$/, "") }[first] ?? `${module}/${first}`;
    while (sources.has(`${found}/${rest[0]}`)) found += `/${rest.shift()}`;
    return found;
  });
  return [...new Set(targets)].filter((target) => target !== module && sources.has(target));
}

const imports = new Map([...sources.keys()].map((module) => [module, importsOf(module)]));

test("no file imports itself through others", () => {
  assert.ok(imports.get("crate/part21/parser").includes("crate/part21/lexer"));
  const done = new Set();
  const visit = (module, path) => {
    assert.ok(!path.includes(module), `a circle: ${[...path.slice(path.indexOf(module)), module].join(" → ")}`);
    if (done.has(module)) return;
    for (const next of imports.get(module)) visit(next, [...path, module]);
    done.add(module);
  };
  for (const module of imports.keys()) visit(module, []);
});

test("each floor of resolve knows only those below it, and no concept another", () => {
  const FLOORS = { model: 1, values: 2, structure: 2, concepts: 3 };
  const floorOf = (module) => (module.startsWith("crate/resolve") ? (FLOORS[module.split("/")[2]] ?? 4) : 0);
  const wrong = [...imports].flatMap(([module, targets]) => {
    const isConcept = module.startsWith("crate/resolve/concepts/");
    const isTooHigh = (target) => floorOf(module) > 0 && floorOf(target) > (isConcept ? 2 : floorOf(module));
    return targets.filter(isTooHigh).map((target) => `${module} → ${target}`);
  });
  assert.deepEqual(wrong, []);
});
