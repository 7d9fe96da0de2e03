// A ZIP archive of some files, for the tests and the benchmarks.
import { deflateRawSync, gzipSync } from "node:zlib";

/** A gzip stream ends in the checksum that ZIP uses too. */
const crcOf = (bytes) => gzipSync(bytes, { level: 0 }).subarray(-8, -4);

function numbers(...fields) {
  const bytes = fields.map(([width, value]) => {
    const field = Buffer.alloc(width);
    field.writeUIntLE(value, 0, width);
    return field;
  });
  return Buffer.concat(bytes);
}

export function zipOf(files) {
  const [bodies, directory] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(bytes);
    const sizes = numbers([4, packed.length], [4, bytes.length], [2, name.length], [2, 0]);
    const fields = Buffer.concat([numbers([2, 20], [2, 0x800], [2, 8], [4, 0]), crcOf(bytes), sizes]);
    bodies.push(Buffer.concat([numbers([4, 0x04034b50]), fields, name, packed]));
    directory.push(numbers([4, 0x02014b50], [2, 20]), fields, numbers([6, 0], [4, 0], [4, offset]), name);
    offset += bodies.at(-1).length;
  }
  const listing = Buffer.concat(directory);
  const end = numbers(
    [4, 0x06054b50],
    [4, 0],
    [2, bodies.length],
    [2, bodies.length],
    [4, listing.length],
    [4, offset],
    [2, 0],
  );
  return Buffer.concat([...bodies, listing, end]);
}
