// Seeded: writing a file anew gives no change, and one edit gives just that change.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { open } from "step-inspector";
import { root, sample } from "../support.mjs";
import { changesOf, compared, inShort } from "./comparing.mjs";
import { aDisc, designText } from "./designs.mjs";
import { rewritten, seeded } from "./rewriting.mjs";

const SEEDS = Number(process.env.SEEDS ?? 12);

/** With `namesakes`, all parts are called SOLID and all subassemblies Group, and many are alike in all but their place. */
function randomDesign(random, namesakes) {
  const whole = (below) => Math.floor(random() * below);
  const [products, uses, assemblies] = [{ top: { name: "Machine" } }, [], ["top"]];
  const place = (part) =>
    uses.push({ whole: assemblies[whole(assemblies.length)], part, at: [50 * uses.length, whole(90), 0] });
  const record = (index) => ({
    released: [2020 + whole(2), 1, 1 + whole(2)],
    approval: "approved",
    certificate: { name: `Test ${whole(2)}`, expiry: [2030, 1 + whole(3), 1] },
    alias: namesakes ? undefined : `X-${index}`,
  });
  for (let index = 0; index < 3; index++) {
    products[`A-${index}`] = namesakes ? { id: "Group" } : { name: `Unit ${"abc"[index]}` };
    place(`A-${index}`);
    assemblies.push(`A-${index}`);
    uses.push({ whole: `A-${index}`, part: `P-${index}`, at: [50 * uses.length, 0, 7] });
  }
  for (let index = 0; index < 8; index++) {
    const name = namesakes ? { id: "SOLID" } : { name: `Disc ${"abcdefgh"[index]}` };
    products[`P-${index}`] = { ...name, disc: aDisc(20 + whole(3)), ...record(index) };
    for (let count = whole(2); count >= 0; count--) place(`P-${index}`);
  }
  return { products, uses };
}

/** Each changes a part or a use, and gives what the one change must look like. */
const EDITS = {
  rename: (part) => ((part.name = "Washer"), /^product .* \| name \| .* → Washer/),
  describe: (part) => ((part.description = "hardened"), /^product .* \| description \| none → hardened$/),
  revise: (part) => ((part.revision = "B"), /^revision .* \| A → B$/),
  "move a hole": (part) => (
    (part.disc.hole.at = [6, 0.01]),
    /^shape .* cylinder ⌀4 moved by 0.01 mm; size and volume agree$/
  ),
  "widen a hole": (part) => ((part.disc.hole.radius = 3), /^shape .* cylinder ⌀4 → ⌀6; size agrees, volume −/),
  redate: (part) => ((part.released = [2024, 3, 5]), /^assignment .* \| release \| 202.* → 2024-03-05$/),
  withdraw: (part) => ((part.approval = "withdrawn"), /^assignment .* \| approval \| approved → withdrawn$/),
  prolong: (part) => (
    (part.certificate.expiry = [2035, 1, 31]),
    /^assignment .* expiry of Test \d \| 2030.* → 2035-01-31$/
  ),
  uncertify: (part) => (
    delete part.certificate,
    /^assignment .* \| certification \| Test \d .* → ∅ \| expiry: [\d-]+$/
  ),
  move: (_, use) => ((use.at[2] += 3), /^placement .* \| moved by 3 mm$/),
  turn: (_, use) => ((use.turn = 30), /^placement .* \| turned by 30°$/),
  "use again": (_, use, { uses }) => (uses.push({ ...use, at: [-70, 0, 0] }), /^quantity .* \| (1 → 2|2 → 3|3 → 4)/),
  add: (_, use, { products, uses }) => {
    products.shim = { disc: aDisc(40), approval: "approved" };
    uses.push({ whole: use.whole, part: "shim" });
    return /^product \| shim \| product \| ∅ → shim, rev A \| 1 in /;
  },
};

for (const namesakes of [false, true]) {
  const sort = namesakes ? "of namesakes" : "with numbers";

  test(`a design ${sort} has no change when it is written anew, in another unit, or with noise`, async () => {
    for (let seed = 1; seed <= SEEDS; seed++) {
      const random = seeded(seed);
      const design = randomDesign(random, namesakes);
      const anew = designText(design, {
        inMetres: seed % 2 === 0,
        noise: () => (seed % 3 ? 4e-4 * (random() - 0.5) : 0),
      });
      const { changes, matches } = await compared(design, rewritten(anew, seed));
      assert.deepEqual(changes.filter((it) => it.what !== "units").map(inShort), [], `seed ${seed}`);
      assert.equal(matches.filter((it) => !it.doubtful).length, 12, `seed ${seed}`);
    }
  });

  test(`one edit to a design ${sort} gives just that change`, async () => {
    for (let seed = 1; seed <= SEEDS; seed++) {
      for (const [name, edit] of Object.entries(EDITS)) {
        const random = seeded(seed);
        const design = randomDesign(random, namesakes);
        const edited = structuredClone(design);
        const use = edited.uses[Math.floor(random() * edited.uses.length)];
        const expected = edit(edited.products[`P-${Math.floor(random() * 8)}`], use, edited);
        const changes = await changesOf(design, rewritten(designText(edited), seed));
        assert.equal(changes.length, 1, `${name}, seed ${seed}:\n${changes.join("\n")}`);
        assert.match(changes[0], expected, `${name}, seed ${seed}`);
      }
    }
  });
}

test("each way of writing a sample anew gives no change, and no change in the header", async () => {
  for (const name of ["coolant-skid", "coolant-skid-d", "bearing-plate", "generator-plcs"]) {
    const text = sample(name).toString("latin1");
    const copies = ["renumber", "reorder", "rewrap", "respell"].map((way) => rewritten(text, 1, { [way]: true }));
    const unescaped = text.replace(/\\X\\FC/g, "ü");
    copies.push(Buffer.from(`\uFEFF${unescaped}`, "utf16le"), Buffer.from(unescaped), gzipSync(sample(name)));
    for (let seed = 1; seed <= SEEDS / 4; seed++) copies.push(rewritten(text, seed));
    for (const [at, copy] of copies.entries())
      assert.deepEqual((await compared(text, copy)).changes, [], `${name} ${at}`);
  }
});

/** Only a file without faults in its syntax can be written anew and say the same. */
async function checkFolder(folder) {
  let count = 0;
  for (const name of readdirSync(folder, { recursive: true }).filter((it) => /\.(ste?p|p21)$/i.test(it))) {
    const bytes = readFileSync(join(folder, name));
    const file = await open(bytes).catch(() => undefined);
    const isSound = file && (await file.check()).every(({ code }) => !/syntax|duplicate|truncated/.test(code));
    await file?.close();
    if (!isSound || bytes.length > 2e6 || bytes.includes(0) || name.includes("line-breaks-in-tokens")) continue;
    assert.deepEqual(await changesOf(bytes, rewritten(bytes.toString("latin1"), ++count)), [], name);
  }
  assert.ok(count > 10);
}

test("no case, of whatever kind of fact, changes when it is written anew", () =>
  checkFolder(join(root, "tests/cases")));

for (const name of ["corpus", "pmi"]) {
  const folder = join(root, "../shared", name);
  test(
    `no real file of ${name} changes when it is written anew`,
    { skip: !existsSync(folder) && `${folder} is missing` },
    () => checkFolder(folder),
  );
}
