import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { createReadStream, openAsBlob, readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { open, StepError, toCsv } from "step-inspector";
import { serve } from "../../scripts/lib/static-server.mjs";
import { example, manyPoints, root, sample, samplePath, stepText } from "../support.mjs";

const node = (code, flags = []) =>
  execFileSync(process.execPath, [...flags, "--input-type=module", "-e", code], { cwd: root, encoding: "utf8" });

test("every kind of source gives the same report", async () => {
  const bytes = sample();
  const padded = new Uint8Array([1, 2, ...bytes, 3]);
  const expected = await (await open(bytes)).report();
  assert.deepEqual(JSON.parse(JSON.stringify(expected)), expected);
  for (const source of [
    new Uint8Array(bytes).buffer,
    new DataView(padded.buffer, 2, bytes.length),
    new File([bytes], "a.stp"),
    await openAsBlob(samplePath()),
    pathToFileURL(samplePath()),
    new Response(bytes),
    new Blob([bytes]).stream(),
    createReadStream(samplePath(), { highWaterMark: 100 }),
  ]) {
    assert.deepEqual(await (await open(source)).report(), expected);
  }
});

test("lines and text are found alike however a file comes in, and whatever size it claims", async () => {
  // Lines of 65 bytes put a CR at each place of the blocks in which lines are counted.
  const line = (_, index) => `#${10_000 + index}=CARTESIAN_POINT('',(0.,0.,0.));`.padEnd(63);
  const records = [...Array.from({ length: 4100 }, line), "#2=PRODUCT('P','Käfig',$,(#3));"];
  const text = stepText(records.join("\n")).replaceAll("\n", "\r\n");
  for (const bytes of [Buffer.from(text), gzipSync(text, { level: 0 }), Buffer.from(`\ufeff${text}`, "utf16le")]) {
    async function* pieces(length) {
      for (let at = 0; at < bytes.length; at += length) yield bytes.subarray(at, at + length);
    }
    for (const size of [bytes.length, undefined, 10_000, 2 * bytes.length]) {
      for (const length of [4032, 10_007]) {
        const file = await open(pieces(length), { size });
        const dangling = (await file.check()).find(({ code }) => code === "dangling-reference");
        assert.deepEqual([dangling.line, (await file.instance(2)).label], [4108, "P Käfig"]);
      }
    }
  }
});

test("a failure is an Error with a code and a cause in words", async (t) => {
  const server = await serve({ routes: { "/locked": { status: 401, body: "" }, "/login": "<html>Sign in" } });
  t.after(server.close);
  for (const [source, options, code, words] of [
    ["part.stp", {}, "bad-argument", /pathToFileURL/],
    [pathToFileURL(samplePath("absent")), {}, "read-failed", /ENOENT/],
    [createReadStream(samplePath(), "utf8"), {}, "bad-argument", /bytes, not text/],
    [await fetch(`${server.origin}/locked?token=secret`), {}, "http", /locked: the server answered 401/],
    [await fetch(`${server.origin}/login`), {}, "not-step", /HTML page/],
    [new Blob([]), {}, "empty", /empty/],
    [new Blob(["x"]).stream(), { size: 2e9 }, "too-large", /1\.5 GB/],
    [sample(), { encoding: "klingon" }, "bad-encoding", /klingon/],
    [sample(), { schema: "nonsense" }, "bad-schema", /line 1/],
    [sample(), { wasm: `${server.origin}/login` }, "wasm-failed", /HTML page/],
  ]) {
    await assert.rejects(
      open(source, options),
      (error) => error instanceof StepError && error.code === code && words.test(error.message),
      code,
    );
  }
});

test("a wrong argument is refused, and the file stays usable", async () => {
  const file = await open(sample());
  for (const ask of [
    () => file.instance("12"),
    () => file.instance(1.5),
    () => file.referrers(1, { limit: -1 }),
    () => file.assignments({ kind: "dates" }),
    () => file.tree("family"),
  ]) {
    await assert.rejects(ask, { code: "bad-argument" });
  }
  assert.equal(await file.instance(99999), null);
  assert.deepEqual(await file.referrers(99999), { total: 0, items: [] });
  assert.deepEqual(
    (await file.assignments({ kind: ["alias", "certification"], item: 17 })).map(({ id }) => id),
    [102],
  );
});

test("long lists come whole or by the page", async () => {
  const file = await open(new Blob([manyPoints(5000)]));
  assert.deepEqual(
    (await file.instances({ type: "cartesian_point" })).items.map(({ id }) => id),
    Array.from({ length: 5000 }, (_, index) => index + 1),
  );
  const { total, items } = await file.instances({ offset: 1999, limit: 2002 });
  assert.deepEqual([total, items.length, items[0].id, items.at(-1).id], [5000, 2002, 2000, 4001]);
});

test("the last of very many assignments are built like the first", async () => {
  const alias = (_, index) => `#${index + 3}=APPLIED_IDENTIFICATION_ASSIGNMENT('A-${index}',#1,(#2));`;
  const records = ["#1=IDENTIFICATION_ROLE('alias',$);", "#2=PRODUCT('P','Pump',$,());"];
  const file = await open(new Blob([stepText(records.concat(Array.from({ length: 90_000 }, alias)).join("\n"))]));
  const all = await file.assignments();
  assert.equal(all.length, 90_000);
  assert.deepEqual(all.at(-1), { ...all[0], id: 90_002, value: "A-89999" });
});

test("progress rises through its phases, and a signal stops each", async () => {
  const bytes = Buffer.from(manyPoints(250_000));
  const seen = [];
  const file = await open(bytes, { onProgress: (progress) => seen.push(progress) });
  await file.check({ onProgress: (progress) => seen.push(progress) });
  for (const phase of ["reading", "indexing", "checking"]) {
    const steps = seen.filter((progress) => progress.phase === phase).map(({ loaded, total }) => loaded / total);
    assert.ok(
      steps.length > 1 && steps.at(-1) === 1 && steps.every((step, index) => step > (steps[index - 1] ?? 0)),
      phase,
    );

    const controller = new AbortController();
    const options = {
      signal: controller.signal,
      onProgress: (progress) => progress.phase === phase && controller.abort(),
    };
    await assert.rejects(
      open(bytes, options).then((opened) => opened.check(options)),
      { name: "AbortError", code: "aborted" },
    );
  }
  const controller = new AbortController();
  const stalled = open(
    new ReadableStream({ pull: () => setTimeout(() => controller.abort()) && new Promise(() => {}) }),
    { signal: controller.signal },
  );
  await assert.rejects(stalled, { code: "aborted" });
});

test("files are open side by side, and a closed one says so", async () => {
  const [first, second] = await Promise.all([open(sample()), open(sample("generator-plcs"))]);
  await first.close();
  await first.close();
  await assert.rejects(first.summary(), { code: "closed" });
  assert.equal((await second.findProducts("発電機-31"))[0].label, "GEN-31 Generator set");
});

test("a file that moves into a closed one's memory sees nothing of it", async () => {
  const expected = await (await open(sample("generator-plcs"))).report();
  const first = await open(sample());
  await first.report();
  await first.close();
  const [second, third] = await Promise.all([open(sample("generator-plcs")), open(sample())]);
  await first.close();
  assert.deepEqual([await second.report(), (await third.summary()).instanceCount], [expected, 1677]);
});

test("nothing holds a closed file's memory", () => {
  const code = `import { open } from "step-inspector";
    const { instantiate } = WebAssembly, memories = [];
    WebAssembly.instantiate = async (...args) => { const made = await instantiate(...args); memories.push(new WeakRef(made.exports.memory)); return made; };
    const files = [await open(Buffer.from("#1=A();")), await open(Buffer.from("#1=A();"))];
    await files[0].close();
    for (let round = 0; round < 5; round++) { await new Promise((resolve) => setTimeout(resolve, 10)); gc(); }
    console.log(memories.map((memory) => Boolean(memory.deref())).join(), files.length);`;
  assert.equal(node(code, ["--expose-gc"]).trim(), "false,true 2");
});

test("running out of memory is a coded error, after which another file opens", () => {
  const code = `import { open } from "step-inspector";
    const codeOf = (text, use) => open(Buffer.from(text)).then(use).catch((error) => error.code);
    const large = await codeOf("#1=A();".repeat(9e6), () => "opened");
    const wide = await codeOf("#1=A((" + "1,".repeat(5e6) + "1));" + " ".repeat(99), (file) => file.instance(1));
    console.log(large, wide, await codeOf("#1=A();", async (file) => (await file.summary()).instanceCount));`;
  const { stdout } = spawnSync(process.execPath, ["--wasm-max-mem-pages=1600", "--input-type=module", "-e", code], {
    cwd: root,
    encoding: "utf8",
  });
  assert.equal(stdout.trim(), "out-of-memory out-of-memory 1");
});

test("takes a schema and the core from the caller", async () => {
  const schema = new Blob(["SCHEMA shop; ENTITY pen; colour : STRING; END_ENTITY; END_SCHEMA;"]);
  const file = await open(Buffer.from(stepText("#1=PEN('blue');", "SHOP")), {
    schema,
    wasm: readFileSync(new URL(import.meta.resolve("step-inspector/core.wasm"))),
  });
  assert.deepEqual((await file.instance(1)).attributes, [
    { name: "colour", declaredBy: "PEN", value: { kind: "string", value: "blue" } },
  ]);
});

test("CSV cells never run as formulas", () => {
  const row = ["=1+1", " @x", "-a", "\tt", 'say "hi",\nbye', "a;=2", "\x1B=3", -1.5, null, "é"];
  assert.equal(toCsv([row]), `\uFEFF"'=1+1","' @x","'-a","'\tt","say ""hi"",\nbye","a;'=2","\uFFFD=3",-1.5,,"é"\r\n`);
});

test("the element and the frame helper can be imported on a server", () => {
  assert.equal(
    node(
      'await import("step-inspector/element"); console.log(typeof (await import("step-inspector/frame")).connect);',
    ).trim(),
    "function",
  );
});

test("the docs' examples print what the docs say", () => {
  for (const [document, name] of [
    ["README.md", "library"],
    ["docs/api.md", "record"],
    ["docs/api.md", "paging"],
    ["docs/shape.md", "shape"],
    ["docs/compare.md", "compare"],
    ["docs/sets.md", "set"],
  ]) {
    const code = example(document, name).replace(/"(coolant-skid.*?)\.stp"/g, (_, own) =>
      JSON.stringify(samplePath(own)),
    );
    const promised = [...code.matchAll(/^\/\/ (.*)$/gm)].map((match) => match[1]);
    assert.deepEqual(node(code).trim().split("\n"), promised, name);
  }
});
