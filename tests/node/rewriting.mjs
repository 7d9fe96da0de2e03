// Writes a STEP file anew without changing what it says, by a seed.

/** A function that gives numbers from 0 up to 1. */
export function seeded(seed) {
  let state = (seed * 2654435761) % 2147483647 || 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

export const shuffled = (list, random) =>
  list
    .map((member) => [random(), member])
    .toSorted((a, b) => a[0] - b[0])
    .map(([, member]) => member);

const TOKEN = /'(?:[^'\\]|\\\\|\\S\\.|''|\\)*'|\/\*[^]*?\*\/|<[^<>\s]*>|"[^"]*"|#\d+|[\w.+!-]+|\s+|[^]/g;

/** Each statement as its tokens, without comments and spaces. */
function statementsOf(text) {
  const statements = [[]];
  for (const [token] of text.matchAll(TOKEN)) {
    if (/^(\s|\/\*)/.test(token)) continue;
    statements.at(-1).push(token);
    if (token === ";") statements.push([]);
  }
  return statements;
}

const isRecord = (tokens) => /^#\d/.test(tokens[0] ?? "") && tokens[1] === "=" && !tokens[2].startsWith("<");

/** Entities whose one list of references is a set. */
const SETS = /^(CLOSED_SHELL|OPEN_SHELL|ADVANCED_FACE|APPLIED_\w+_ASSIGNMENT|(ADVANCED_BREP_)?SHAPE_REPRESENTATION)$/;

function withSetShuffled(tokens, random) {
  const [start, end] = [tokens.indexOf("(", 4), tokens.indexOf(")", 4)];
  const members = tokens.slice(start + 1, end).filter((token) => token !== ",");
  if (!SETS.test(tokens[2]) || start < 0 || !members.every((token) => token.startsWith("#"))) return tokens;
  const list = shuffled(members, random).flatMap((member, at) => (at ? [",", member] : [member]));
  return [...tokens.slice(0, start + 1), ...list, ...tokens.slice(end)];
}

const hex = (character, digits) => character.charCodeAt(0).toString(16).toUpperCase().padStart(digits, "0");

/** Letters as escapes, and reals in another notation. */
function respelled(token, random) {
  if (/^'(?!\/)[ -[\]-~]*'$/.test(token))
    return token.replace(/[a-z]/gi, (it) =>
      random() < 0.1 ? `\\X2\\${hex(it, 4)}\\X0\\` : random() < 0.1 ? `\\X\\${hex(it, 2)}` : it,
    );
  return /^-?\d+\.\d*$/.test(token) && random() < 0.3 ? `${token}0E+0` : token;
}

const ALL_WAYS = { renumber: true, reorder: true, rewrap: true, respell: true };

/** `text` has a character for each byte, and so has the result. */
export function rewritten(text, seed, ways = ALL_WAYS) {
  const random = seeded(seed);
  let statements = statementsOf(text);
  if (ways.renumber) {
    const ids = [...new Set(statements.flatMap((tokens) => tokens.filter((token) => /^#\d/.test(token))))];
    const numbers = new Map(
      shuffled([...new Set(ids.map((id) => BigInt(id.slice(1))))], random).map((id, at) => [id, 3 * at + 7]),
    );
    const anew = (token) => (/^#\d/.test(token) ? `#${numbers.get(BigInt(token.slice(1)))}` : token);
    statements = statements.map((tokens) => tokens.map(anew));
  }
  if (ways.reorder) {
    const records = shuffled(statements.filter(isRecord), random);
    statements = statements.map((tokens) => (isRecord(tokens) ? withSetShuffled(records.pop(), random) : tokens));
  }
  const gap = () =>
    ways.rewrap && random() < 0.15 ? [" ", "\r\n  ", "\n", "/* #1=A(''); */"][Math.floor(4 * random())] : "";
  const written = (token) => (ways.respell ? respelled(token, random) : token) + gap();
  return statements
    .map((tokens) =>
      isRecord(tokens) ? tokens.map(written).join("") + (ways.rewrap ? gap() : "\n") : `${tokens.join("")}\n`,
    )
    .join("");
}
