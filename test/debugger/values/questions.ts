/** Each group of `//?` comments, or `C?` in FORTRAN, is asked at the line after it. A bare expression is printed; `;;` separates. */
export function questionsOf(source: string) {
  const stops: { line: number; questions: string[] }[] = [];
  let questions: string[] = [];
  source.split("\n").forEach((text, index) => {
    const asked = /^(?:\s*\/\/|C)\? (.*)/.exec(text)?.[1].split(" ;; ");
    if (asked)
      questions.push(
        ...asked.map((each) => (/^(print|whatis|locals|where|up)\b/.test(each) ? each : `print ${each}`)),
      );
    else if (questions.length > 0) {
      stops.push({ line: index + 1, questions });
      questions = [];
    }
  });
  return stops;
}

/** Addresses differ from host to guest. So does the suffix of a function's static. */
export const masked = (text: string) =>
  text.replace(/0x(?:5555|7fff)\w{8}|0x[8-f]\w{7}\b/g, "ADDRESS").replace(/\.\d+>/g, ">");
