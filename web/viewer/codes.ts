// Codes as the core writes them: hex digits, or placeholders such as XX00.
import type { Section } from "../protocol.js";

/** A number for sorting and stepping. Placeholders come after the real codes. */
export function rankOf(code: string): number {
  const [, stem = "", digits] = /^(.*[xy])?(.*)$/i.exec(code) ?? [];
  const kind = [...stem].reduce((sum, letter) => sum * 128 + letter.charCodeAt(0), stem ? digits.length : 0);
  return kind * 0x10000 + Number.parseInt(digits, 16);
}

export const hexOf = (value: number): string => value.toString(16).toUpperCase().padStart(4, "0");

/** The code that was typed, as hex digits or as the character itself. The core tells if it is none. */
export function typedCode(typed: string): string {
  const text = typed.trim();
  if ([...text].length === 1) return hexOf(text.codePointAt(0) ?? 0);
  const digits = text.replace(/^(U\+|0x)/i, "");
  return /^[0-9A-F]{2,6}$/i.test(digits) ? hexOf(rankOf(digits)) : digits;
}

/** A word that is no code stands for its characters. */
export function codesOf(typed: string): string {
  const codes = (word: string): string[] =>
    /^(U\+)?[0-9A-FX]{4,6}$/i.test(word)
      ? [typedCode(word)]
      : [...word].map((letter) => hexOf(letter.codePointAt(0) ?? 0));
  return typed.split(/\s+/).flatMap(codes).join(" ");
}

export const holds = ({ range }: Section, code: string): boolean =>
  range !== null && rankOf(range[0]) <= rankOf(code) && rankOf(code) <= rankOf(range[1]);
