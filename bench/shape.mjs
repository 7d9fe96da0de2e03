// `npm run bench:shape [-- --peer-only]`: the mesher beside occt-import-js, and how it grows.
// The peer takes some ten minutes, so its figures are kept in target/bench/ and measured only once.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { prepareBuild } from "../scripts/lib/fresh.mjs";
import { ensureNodeModules, outputOf, root, stop } from "../scripts/lib/run.mjs";
import { gridOfHoles, Solids } from "./solids.mjs";

/** @typedef {{ area: number, volume?: number }} Figures */
/** @typedef {Required<Figures> & { path: string, measured: Figures } & Record<"cpu" | "wall" | "peak" | "triangles" | "bytes", number>} Run */

const [shared, scratch] = [join(root, "..", "shared"), join(root, "target", "bench")];
const hasRealFiles = existsSync(join(shared, "shapes", "expected.json"));
mkdirSync(scratch, { recursive: true });
ensureNodeModules();

/** @param {"own" | "peer"} which @param {string[]} paths @returns {Run[]} */
function probe(which, paths) {
  const output = outputOf(process.execPath, [join(root, "bench/shape-probe.mjs"), which, ...paths]);
  const lines = (output ?? stop(`The probe "${which}" failed.`)).split("\n").filter((line) => line.startsWith("{"));
  return lines.map((line) => JSON.parse(line));
}

/** The path of a file that is made once. @param {string} name @param {() => string} make */
function kept(name, make) {
  if (!existsSync(join(scratch, name))) writeFileSync(join(scratch, name), make(), "latin1");
  return join(scratch, name);
}

/** @param {string} name @param {string[]} paths @returns {Run[]} */
const peerRuns = (name, paths) =>
  JSON.parse(
    readFileSync(
      kept(`peer-${name}.json`, () => JSON.stringify(probe("peer", paths))),
      "utf8",
    ),
  );

/** Of three, the one with the least time: a busy machine only ever adds. @param {string[]} paths */
function ownRuns(paths) {
  const tries = [0, 1, 2].map(() => probe("own", paths));
  return paths.map((_, index) =>
    tries.map((runs) => /** @type {Run} */ (runs[index])).reduce((a, b) => (b.cpu < a.cpu ? b : a)),
  );
}

/** One real file several times over, renumbered. @param {number} count */
const copiesOfTheBoard = (count) =>
  kept(`board-${count}.stp`, () => {
    const [, start = "", data = "", end = ""] =
      /^([^]*?DATA;)([^]*)(ENDSEC;\s*END-ISO[^]*)/.exec(
        readFileSync(join(shared, "corpus/altium_pcb.stp"), "latin1"),
      ) ?? [];
    const copy = (/** @type {number} */ number) =>
      data.replace(/'[^']*'|#(\d+)/g, (all, id) => (id ? `#${Number(id) + number * 100_000}` : all));
    return start + Array.from({ length: count }, (_, number) => copy(number)).join("") + end;
  });

/** @param {number} count */
const placements = (count) =>
  kept(`placements-${count}.stp`, () => {
    const solids = new Solids();
    const [top, parts] = [
      solids.product("top"),
      [1, 4, 9].map((holes) => solids.product(`disc ${holes}`, [solids.disc(9, 2, gridOfHoles(holes)).solid])),
    ];
    for (let at = 0; at < count; at++) {
      const frame = solids.frame([20 * (at % 100), 20 * Math.floor(at / 100), 0], [Math.sin(at), Math.cos(at), 1]);
      solids.place(parts[at % 3] ?? top, top, frame);
    }
    return solids.text();
  });

/** One body of so many faces. @param {number} holes */
const sieve = (holes) =>
  kept(`sieve-${holes}.stp`, () => {
    const solids = new Solids();
    solids.product("sieve", [solids.disc(3 * Math.sqrt(holes), 2, gridOfHoles(holes)).solid]);
    return solids.text();
  });

const sum = (/** @type {Run[]} */ runs, /** @type {"cpu" | "triangles"} */ key) =>
  runs.reduce((all, run) => all + run[key], 0);
const whole = (/** @type {number} */ value) => Math.round(value).toLocaleString("en");
const seconds = (/** @type {number} */ milliseconds) => `${(milliseconds / 1000).toPrecision(3)} s`;
const gzipped = (/** @type {string[]} */ paths) =>
  `${whole(paths.reduce((all, path) => all + gzipSync(readFileSync(path), { level: 9 }).length, 0) / 1000)} KB`;

/** mesh.wasm, with the chunks of the mesher and of three.js, which are known by words in them. */
function downloads() {
  const web = join(root, "pkg/dist/web");
  const marks = /fold over or stray|WebGLRenderer/;
  const scripts = readdirSync(web).filter(
    (name) => name.endsWith(".js") && marks.test(readFileSync(join(web, name), "utf8")),
  );
  const peer = dirname(createRequire(import.meta.url).resolve("occt-import-js"));
  return {
    peer: gzipped(["occt-import-js.js", "occt-import-js.wasm"].map((name) => join(peer, name))),
    ours: gzipped(["mesh.wasm", ...scripts].map((name) => join(web, name))),
  };
}

function sideBySide() {
  /** @type {[string, { shape: Figures }][]} */
  const cases = Object.entries(JSON.parse(readFileSync(join(shared, "shapes", "expected.json"), "utf8")));
  const paths = cases.map(([name]) => join(shared, "shapes", name));
  const [peer, [peerBoards]] = [peerRuns("shapes", paths), peerRuns("boards", [copiesOfTheBoard(10)])];
  if (process.argv.includes("--peer-only")) return;
  const [own, [ownBoards]] = [ownRuns(paths), ownRuns([copiesOfTheBoard(10)])];
  /** @param {Figures} got @param {number} index @param {number} area @param {number} volume */
  const isNear = (got, index, area, volume) => {
    const want = cases[index]?.[1].shape ?? { area: NaN };
    return (
      Math.abs(got.area / want.area - 1) <= area &&
      (!want.volume || Math.abs(Number(got.volume) / want.volume - 1) <= volume)
    );
  };
  const right = (/** @type {Run[]} */ runs) =>
    runs.filter(
      (run, index) => isNear(run, index, 0.02, 0.03) && (runs === peer || isNear(run.measured, index, 0.005, 0.005)),
    );
  const closest = own
    .map((run, index) => ({ run, ratio: run.cpu / Number(peer[index]?.cpu) }))
    .reduce((a, b) => (b.ratio > a.ratio ? b : a));
  const row = (/** @type {(runs: Run[]) => string} */ cell, ratio = "") => ({
    peer: cell(peer),
    ours: cell(own),
    ratio,
  });
  const [boards, peersBoards] = [Number(ownBoards?.wall), Number(peerBoards?.wall)];
  console.table({
    "Right, by triangles and measure()": row((runs) => `${right(runs).length} of ${runs.length}`),
    "CPU time to open and mesh": row(
      (runs) => seconds(sum(runs, "cpu")),
      `1/${whole(sum(peer, "cpu") / sum(own, "cpu"))}`,
    ),
    "The file where the peer is closest": { ours: basename(closest.run.path), ratio: closest.ratio.toFixed(2) },
    Triangles: row(
      (runs) => whole(sum(runs, "triangles")),
      (sum(own, "triangles") / sum(peer, "triangles")).toFixed(2),
    ),
    "Ten copies of altium_pcb.stp": {
      peer: seconds(peersBoards),
      ours: seconds(boards),
      ratio: `1/${whole(peersBoards / boards)}`,
    },
    "Download for 3D, gzipped": downloads(),
  });
}

if (!process.argv.includes("--peer-only")) await (await prepareBuild()).buildScripts();
if (hasRealFiles) sideBySide();
else console.log("Skipped the comparison: ../shared/shapes is missing.");

if (!process.argv.includes("--peer-only")) {
  const inputs = [
    ...(hasRealFiles ? [10, 40].map(copiesOfTheBoard) : []),
    ...[1000, 10_000].map(placements),
    ...[1000, 10_000].map(sieve),
  ];
  const rows = inputs
    .flatMap((path) => probe("own", [path]))
    .map(({ path, bytes, triangles, cpu, wall, peak }) => [
      basename(path),
      {
        MB: (bytes / 1e6).toFixed(1),
        "placed triangles": whole(triangles),
        CPU: seconds(cpu),
        elapsed: seconds(wall),
        "peak MB": whole(peak),
      },
    ]);
  console.table(Object.fromEntries(rows));
}
