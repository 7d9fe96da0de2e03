import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { manyPoints, root, scratchFolder } from "../support.mjs";

const COUNT = 500_000;
const path = join(scratchFolder(), "points.stp");
writeFileSync(path, manyPoints(COUNT));

/** In a process of its own, since only the first large file gets fresh memory. `readv` stands in for Node's. */
function opened(source, readv = "real") {
  const script = `
    import fs from "node:fs";
    import os from "node:os";
    import { syncBuiltinESMExports } from "node:module";
    const [path, real, stop] = [${JSON.stringify(path)}, fs.readv, new AbortController()];
    let reads = 0;
    fs.readv = (...args) => (reads++, (${readv})(...args));
    os.availableParallelism = () => 2;
    syncBuiltinESMExports();
    const { open } = await import("step-inspector");
    const outcome = await open(${source}, { signal: stop.signal }).then(
      async (file) => ({ count: (await file.summary()).instanceCount, problems: (await file.check()).length }),
      ({ code }) => ({ code }),
    );
    console.log(JSON.stringify({ reads, ...outcome }));`;
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: root }));
}

const skip = process.platform === "win32" && "Windows has no /dev/zero";
const WHOLE = { reads: 2, count: COUNT, problems: 0 };
const BYTES = "fs.readFileSync(path)";

test("a large file is whole although another thread writes to its memory, however late", { skip }, () => {
  assert.deepEqual(opened(BYTES), WHOLE);
  assert.deepEqual(opened(BYTES, "(...args) => setTimeout(real, 500, ...args)"), WHOLE);
});

test("it opens where the zeros cannot be read, and stops cleanly while they are", { skip }, () => {
  assert.deepEqual(opened(BYTES, "(...args) => args.at(-1)(new Error('barred'))"), WHOLE);
  assert.deepEqual(opened(BYTES, "(...args) => (real(...args), stop.abort())"), { reads: 1, code: "aborted" });
  const later = "(...args) => (real(...args), reads === 2 && stop.abort())";
  assert.deepEqual(opened(BYTES, later), { reads: 2, code: "aborted" });
});

test("no memory is taken beforehand for a source of a doubtful size", { skip }, () => {
  const response = `new Response(${BYTES}, { headers: { "content-length": "900000000" } })`;
  assert.deepEqual(opened(response), { ...WHOLE, reads: 0 });
});
