// Lists that are long enough to be read in pages and joined in steps.
import assert from "node:assert/strict";
import { test } from "node:test";
import { stepText } from "../support.mjs";
import { compared, inShort } from "./comparing.mjs";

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
