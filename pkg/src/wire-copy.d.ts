// The build makes a second copy of the module. `file.ts` says why.
declare module "*/wire.js?copy" {
  export function fromWire(wire: [words: Uint32Array, text: string]): unknown;
}
