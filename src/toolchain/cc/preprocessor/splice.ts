const TRIGRAPHS: Readonly<Record<string, string>> = {
  "=": "#",
  "(": "[",
  ")": "]",
  "'": "^",
  "<": "{",
  ">": "}",
  "!": "|",
  "-": "~",
  "/": "\\",
};

/** Text with its continuation lines joined, and the way back to offsets in the original. */
export interface SplicedText {
  readonly text: string;
  /** From `text[at]` on, the original lies `shift` characters further. Ascending. */
  readonly cuts: readonly { readonly at: number; readonly shift: number }[];
}

export function splice(original: string, trigraphs: boolean): SplicedText {
  const pattern = trigraphs ? /(?:\\|\?\?\/)[ \t]*\n|\?\?([=()'<>!/-])/g : /\\[ \t]*\n()/g;
  const cuts: { at: number; shift: number }[] = [];
  let shift = 0;
  const text = original.replace(pattern, (match: string, trigraph: string | undefined, offset: number) => {
    const replacement = trigraph ? TRIGRAPHS[trigraph] : "";
    shift += match.length - replacement.length;
    cuts.push({ at: offset + match.length - shift, shift });
    return replacement;
  });
  return { text, cuts };
}
