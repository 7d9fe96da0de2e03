// What the Node, browser and packaging tests share.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../scripts/lib/run.mjs";

export { root };
export const samplePath = (name = "coolant-skid") => join(root, "www/samples", `${name}.stp`);
export const sample = (name) => readFileSync(samplePath(name));

export const stepText = (records, schema = "AUTOMOTIVE_DESIGN") =>
  `ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('t','',(''),(''),'','','');\nFILE_SCHEMA(('${schema}'));\nENDSEC;\nDATA;\n${records}\nENDSEC;\nEND-ISO-10303-21;\n`;

export const manyPoints = (count) =>
  stepText(
    Array.from({ length: count }, (_, index) => `#${index + 1}=CARTESIAN_POINT('',(${index}.,0.,0.));`).join("\n"),
  );

export const MARKUP = "<img src=x onerror=window.pwned=1>";
/** Names that hold markup, formulas, terminal escapes and signs that reorder text. */
export const hostile = stepText(
  String.raw`#1=APPLICATION_CONTEXT('</script><script>window.pwned=1</script>');
#2=PRODUCT_CONTEXT('',#1,'javascript:window.pwned=1');
#3=PRODUCT('=HYPERLINK("x")','${MARKUP}','\X\1B[31m\X\9B\X\07\X2\202E\X0\red',(#2));
#4=PRODUCT_DEFINITION_FORMATION('+1','',#3);
#5=PRODUCT_DEFINITION_CONTEXT('',#1,'');
#6=PRODUCT_DEFINITION('','',#4,#5);
#7=IDENTIFICATION_ROLE('@SUM(1)',$);
#8=APPLIED_IDENTIFICATION_ASSIGNMENT('-2+3;=4\X\0A"q"\X\1B]0;t\X\07',#7,(#3));
#9=STATE_TYPE('${MARKUP}',$);
#10=STATE_OBSERVED('${MARKUP}',$);
#11=APPLIED_STATE_OBSERVED_ASSIGNMENT(#10,$,(#4));
#12=DIRECTION('','${MARKUP}');`,
  "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF",
);

const scratchFolders = [];
process.on("exit", () => scratchFolders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A folder outside the checkout that goes when the process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "step-inspector-"));
  scratchFolders.push(folder);
  return folder;
}

/** The code block that follows `<!-- example: NAME -->` in a document, so that the docs' examples are what is run. */
export function example(document, name) {
  const [, code] =
    new RegExp(`<!-- example: ${name} -->\\s+\`\`\`\\w+\\n([^]*?)\`\`\``).exec(
      readFileSync(join(root, document), "utf8"),
    ) ?? [];
  assert.ok(code, `${document} has the example "${name}"`);
  return code;
}
