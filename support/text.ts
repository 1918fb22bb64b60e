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

/** A word of a command that is printed to be pasted into a shell. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The same for a file's name, which must not be taken for a flag. */
export const shellPath = (path: string): string => shellWord(path.replace(/^-/, "./-"));

/** A name that was typed with quotes around it, as a shell would need, or without. */
export const unquoted = (name: string): string => name.replace(/^(["'])(.*)\1$/s, "$2");

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
