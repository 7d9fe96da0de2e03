// A file's own texts, made fit to show.

/** To `most` characters with the ellipsis, and never between the halves of one. */
export function cut(text: string, most: number): string {
  // A text may be megabytes long, and a character is at most two units.
  const characters = Array.from(text.slice(0, 2 * most + 1));
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}

/** Those that are not blank, each once. */
export const distinct = (texts: (string | null | undefined)[], separator = ", "): string =>
  [...new Set(texts.map((text) => text?.trim()).filter(Boolean))].join(separator);
