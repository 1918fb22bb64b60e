/** Shows control characters as `^X` or `\x9b`, so that text from a file cannot drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x80 ? `^${String.fromCharCode(code ^ 0x40)}` : `\\x${code.toString(16)}`;
  });
}

/** A 32-bit word in hexadecimal, unsigned and with no prefix. */
export function hex(word: number, digits: number = 1): string {
  return (word >>> 0).toString(16).padStart(digits, "0");
}

/** JSON escapes only the first 32 control characters by itself. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\x7f-\x9f]/g,
    (character) => `\\u${hex(character.charCodeAt(0), 4)}`,
  );
}
