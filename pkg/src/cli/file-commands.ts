// The commands that take many files, by the names under which each thread finds them.
import { bom } from "./bom.js";
import { check } from "./check.js";
import type { FileCommand } from "./inputs.js";
import { pmi } from "./pmi.js";
import { report } from "./report.js";
import { shape } from "./shape.js";
import { tree } from "./tree.js";

export const FILE_COMMANDS = new Map<string, FileCommand>(Object.entries({ report, check, tree, bom, shape, pmi }));
