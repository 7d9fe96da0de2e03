// The symbols of a drawing as strokes, since few fonts have them all and none draws them alike.
import { html, type TemplateResult } from "lit";

const circle = (radius: number) =>
  `M${8 - radius} 8a${radius} ${radius} 0 1 0 ${2 * radius} 0 ${radius} ${radius} 0 1 0 ${-2 * radius} 0`;

/** On a grid of 16, by the character that the core writes. */
const STROKES: Record<string, string> = {
  "⏤": "M1.5 8h13",
  "⏥": "M1 12l4-8h10l-4 8z",
  "○": circle(5.5),
  "⌭": `${circle(3.8)}M.8 13.5 6.6 1M9.4 15l5.8-12.5`,
  "⌒": "M1.5 11.5a6.5 6.5 0 0 1 13 0",
  "⌓": "M1.5 11.5a6.5 6.5 0 0 1 13 0z",
  "∥": "M2.5 14l6-12M7.5 14l6-12",
  "⊥": "M2 13.5h12M8 13.5V2",
  "∠": "M14.5 13h-13L13 4",
  "⌖": `${circle(4.2)}M8 1v14M1 8h14`,
  "◎": circle(6.2) + circle(3.2),
  "⌯": "M1 8h14M4 4.5h8M4 11.5h8",
  "↗": "M4 14.5l8-13-1.3 5.8-3.2-2L12 1.5",
  "⌰": "M8.5 2 7.7 7 5 5.5 8.5 2l-7 12H8l7-12-.8 5-2.7-1.5L15 2",
  "⌀": `${circle(4.6)}M3.5 14.5l9-13`,
  "□": "M3.5 3.5h9v9h-9z",
  "↧": "M3 2.5h10M8 2.5V14M4.5 10 8 14l3.5-4",
  "⌴": "M2.5 4v8.5h11V4",
  "⌵": "M2 4.5l6 8 6-8",
  "▷": "M3.5 3.5 13 8l-9.5 4.5z",
};

const SIGNS = new RegExp(`([${Object.keys(STROKES).join("")}Ⓐ-Ⓩ]|⟨\\w+⟩)`, "u");

export const letterIn = (circled: string): string => String.fromCharCode(circled.charCodeAt(0) - 0x24b6 + 65);

export const strokes = (path: string): TemplateResult =>
  html`<svg class="sign" viewBox="0 0 16 16"><path d=${path} /></svg>`;

/** A text with each of its signs drawn. */
export const drawn = (text: string): unknown[] =>
  text.split(SIGNS).map((piece, index) => {
    if (index % 2 === 0) return piece;
    if (piece.startsWith("⟨")) return html`<span class="pointed">${piece.slice(1, -1)}</span>`;
    return STROKES[piece] ? strokes(STROKES[piece]) : html`<span class="circled">${letterIn(piece)}</span>`;
  });

export const ALL_AROUND = `${circle(4)}M0 8h16`;
export const ALL_OVER = `${circle(3)}${circle(5.5)}M0 8h16`;
export const BETWEEN = "M1 8h14M4.5 5 1 8l3.5 3M11.5 5 15 8l-3.5 3";
export const DATUM_FOOT = "M2 3.5v9L9 8zM9 8h7";
