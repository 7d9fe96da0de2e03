// Lists that are long enough to be read in pages and joined in steps.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gridOfHoles, Solids } from "../../bench/solids.mjs";
import { stepText } from "../support.mjs";
import { assembly, compared, inShort } from "./comparing.mjs";
import { aDisc, designText } from "./designs.mjs";
import { rewritten } from "./rewriting.mjs";

/** Products with a few aliases each, two of them equal. `idOf` numbers the instances. */
function manyAliases(numbers, idOf, edited) {
  const records = numbers.flatMap((number, at) => {
    const product = `#${idOf(10 * at)}`;
    const aliases = ["a", "a", "b", "c", "d", "e", "f", number === edited ? "h" : "g"].map(
      (it, k) => `#${idOf(10 * at + k + 1)}=APPLIED_IDENTIFICATION_ASSIGNMENT('${it}${number}',#1,(${product}));`,
    );
    return [`${product}=PRODUCT('P-${number}','','',());`, ...aliases];
  });
  return stepText(`#1=IDENTIFICATION_ROLE('alias',$);\n${records.join("\n")}`);
}

test("one edit among 88,000 assignments is found, whatever their order and however far apart their ids", async () => {
  const numbers = Array.from({ length: 11_000 }, (_, at) => at);
  const { changes, matches } = await compared(
    manyAliases(numbers, (at) => at + 2),
    manyAliases(numbers.toReversed(), (at) => (at + 1) * 2 ** 20, 7777),
  );
  assert.deepEqual(changes.map(inShort), ["assignment | P-7777 | alias | g7777 → h7777"]);
  assert.equal(matches.length, numbers.length);
});

test("three edits among 1,100 shuffled solids of one name are found, across pages of branches and batches of jobs", async () => {
  const design = (isLater) => {
    const keys = Array.from({ length: isLater ? 1099 : 1100 }, (_, at) => at);
    const disc = (at) => aDisc(isLater && at === 777 ? 15 : 20 + (at % 10));
    const uses = keys.map((at) => ({ whole: "top", part: at, at: [70 * at, 0, Number(isLater && at === 1050)] }));
    return designText(assembly(Object.fromEntries(keys.map((at) => [at, { id: "SOLID", disc: disc(at) }])), uses));
  };
  const { changes, matches } = await compared(design(false), rewritten(design(true), 1));
  assert.deepEqual(
    changes.map(({ subject, change }) => `${subject} ${change}`),
    ["product removed", "placement changed", "shape changed"],
  );
  assert.match(changes[1].after.text, /^\(73,?500, 0, 1\) mm$/);
  assert.match(changes[2].note, /⌀54 → ⌀30/);
  assert.equal(matches.length, 1100);
});

test("a hole that moves in the last job of a large part is found, and the next part is not taken for its rest", async () => {
  const text = (shift) => {
    const [solids, holes] = [new Solids(), gridOfHoles(2600)];
    holes.at(-1)[1] += shift;
    solids.product("sieve", [solids.disc(200, 2, holes).solid]);
    solids.product("washer", [solids.disc(9, 2, gridOfHoles(1)).solid]);
    return solids.text();
  };
  const { changes, caveats } = await compared(text(0), text(0.5));
  assert.deepEqual([changes.map(({ subject, label }) => `${subject} of ${label}`), caveats], [["shape of sieve"], []]);
  assert.match(changes[0].note, /cylinder ⌀2 moved by 0\.5 mm/);
});
