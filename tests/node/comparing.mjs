// What the tests of comparing share.
import { compare, open } from "step-inspector";
import { designText } from "./designs.mjs";

export const one = (part) => ({ products: { part } });
export const assembly = (
  products,
  uses = Object.keys(products).map((part, at) => ({ whole: "top", part, at: [50 * at, 0, 0] })),
) => ({
  products: { top: {}, ...products },
  uses,
});

const bytesOf = (it) =>
  ArrayBuffer.isView(it) ? it : Buffer.from(typeof it === "string" ? it : designText(it), "latin1");

/** Each is a design, a text with a character for each byte, or bytes. */
export async function compared(before, after, options) {
  const files = [await open(bytesOf(before)), await open(bytesOf(after))];
  try {
    return await compare(...files, options);
  } finally {
    await Promise.all(files.map((file) => file.close()));
  }
}

export const inShort = ({ subject, label, what, before, after, note }) =>
  `${subject} | ${label} | ${what} | ${before?.text ?? "∅"} → ${after?.text ?? "∅"}${note ? ` | ${note}` : ""}`;

/** Each change in a line, but for the header's and those that only follow from others. */
export const changesOf = async (before, after) =>
  (await compared(before, after)).changes.filter((it) => it.subject !== "header" && !it.implied).map(inShort);
