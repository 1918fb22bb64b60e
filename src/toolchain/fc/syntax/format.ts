/** Finds what is wrong with a format. It is as lenient as the run-time library: commas and widths may be left out. */

export interface FormatProblem {
  /** An index into the text. */
  readonly at: number;
  readonly message: string;
}

const MAX_DEPTH = 33;
const NUMBER = String.raw`(?:\d\s*)+`;

const sticky = (source: string): RegExp => new RegExp(source.replaceAll(" ", String.raw`\s*`), "iy");

const BLANKS = sticky(" ");
const HOLLERITH = sticky(`(${NUMBER})h`);
const DESCRIPTORS = [
  String.raw`[,:$\\]|'(?:[^']|'')*'|"(?:[^"]|"")*"`,
  `[-+]? ${NUMBER}p`,
  `t [lr]? ${NUMBER}`,
  "s [ps]?|b [nz]",
  `(?:${NUMBER})?[x/]`,
  String.raw`(?:${NUMBER})?(?:e [sn]?|[gd]) (?:${NUMBER}(?:\. ${NUMBER}(?:e ${NUMBER})?)?)?`,
  String.raw`(?:${NUMBER})?[ifzob] (?:${NUMBER}(?:\. ${NUMBER})?)?`,
  `(?:${NUMBER})?[al] (?:${NUMBER})?`,
].map(sticky);
const GROUP = sticky(String.raw`(?:${NUMBER}|\* )?\(`);
const ZERO_COUNT = sticky(String.raw`(?:0 )+(?=[(/abd-ilozx])`);

function describe(rest: string): string {
  if (/^['"]/.test(rest)) return "a string in the format has no closing quote";
  if (rest.startsWith(".")) return "a '.' in a format must stand between a width and a count of digits";
  if (/^[tp]/i.test(rest)) return `${rest[0].toUpperCase()} needs a number in a format`;
  return `'${/^[-+]?\d*[a-z]?/i.exec(rest)?.[0] || rest[0]}' is not an edit descriptor`;
}

/** What follows the closing parenthesis is ignored, as it is in a CHARACTER format, unless `mustEnd`. */
export function findFormatProblem(text: string, mustEnd: boolean): FormatProblem | undefined {
  let at = 0;
  const take = (pattern: RegExp): string[] | undefined => {
    pattern.lastIndex = at;
    const match = pattern.exec(text) ?? undefined;
    at += match?.[0].length ?? 0;
    return match;
  };
  take(BLANKS);
  if (text[at] !== "(") return { at, message: "a format must start with '('" };
  for (let depth = 0; ;) {
    const start = at;
    if (at >= text.length) return { at: text.length - 1, message: "the format has no closing ')'" };
    if (take(ZERO_COUNT)) return { at: start, message: "a count in a format cannot be 0" };
    const hollerith = take(HOLLERITH);
    if (hollerith) {
      at += Number(hollerith[1].replace(/\s/g, ""));
      if (at >= text.length) return { at: start, message: "the Hollerith text runs past the format's end" };
    } else if (take(GROUP)) {
      if (++depth > MAX_DEPTH)
        return { at: start, message: "the format's parentheses are nested too deeply" };
    } else if (text[at] === ")") {
      at++;
      if (--depth === 0) break;
    } else if (!DESCRIPTORS.some(take)) {
      return { at, message: describe(text.slice(at)) };
    }
    take(BLANKS);
  }
  take(BLANKS);
  return mustEnd && at < text.length
    ? { at, message: "the format goes on after its closing ')'" }
    : undefined;
}
