import { expect } from "vitest";

/*
 * A transcript is a session as it would look on a terminal: `(adb) command` lines, each followed by its output.
 * Runs of white space count as one blank, and blank lines are ignored. In the output:
 *   {}      is any text within the line
 *   {name}  is a word that must be the same wherever that name stands
 *   ...     alone on a line is any number of lines
 */

const PROMPT = "(adb)";

const tidy = (text: string) =>
  text
    .split("\n")
    .map((line) => line.trim().replace(/\s+/g, " "))
    .filter((line) => line !== "");

const isCommand = (line: string) => line.startsWith(PROMPT);

/** What the user types in a transcript. */
export function commandsOf(transcript: string): string[] {
  return transcript
    .split("\n")
    .map((line) => line.trim())
    .filter(isCommand)
    .map((line) => line.slice(PROMPT.length).trim());
}

function matchLine(pattern: string, line: string, values: Record<string, string>) {
  const seen = new Set<string>();
  const source = pattern.split(/\{(\w*)\}/).map((part, index) => {
    const literal = index % 2 === 0 ? part : values[part];
    if (literal !== undefined) return literal.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    if (part === "") return ".*";
    if (seen.has(part)) return `\\k<${part}>`;
    seen.add(part);
    return `(?<${part}>\\w+)`;
  });
  const found = new RegExp(`^${source.join("")}$`).exec(line);
  if (found) Object.assign(values, found.groups);
  return found !== null;
}

/** Checks what was shown against a transcript, and gives the values of its named placeholders. */
export function expectTranscript(shown: string, transcript: string): Record<string, string> {
  const actual = tidy(shown);
  const patterns = tidy(transcript);
  const values: Record<string, string> = {};
  // Lines that match are taken from the output, so that a failure's diff shows only real differences.
  const expected: string[] = [];
  let at = 0;
  patterns.forEach((pattern, index) => {
    const inOutput = () => at < actual.length && !isCommand(actual[at]);
    if (pattern === "...") {
      const next = patterns[index + 1] ?? PROMPT;
      while (inOutput() && !matchLine(next, actual[at], { ...values })) expected.push(actual[at++]);
    } else if (isCommand(pattern)) {
      while (inOutput()) at++;
      at++;
      expected.push(pattern);
    } else {
      expected.push(inOutput() && matchLine(pattern, actual[at], values) ? actual[at] : pattern);
      if (inOutput()) at++;
    }
  });
  expect(actual.join("\n")).toBe(expected.join("\n"));
  return values;
}

type Tadb = (args: string[], input: string) => { stdout: string; stderr: string; status: number | null };

/** Pipes a transcript's commands to the built tadb, and checks all that follows the two lines of the banner. */
export function runTranscript(tadb: Tadb, args: string[], transcript: string): Record<string, string> {
  const commands = commandsOf(transcript);
  const { stdout, stderr, status } = tadb(args, commands.map((command) => `${command}\n`).join(""));
  expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
  const echoed = stdout.replace(/\(adb\) /g, () =>
    commands.length > 0 ? `\n${PROMPT} ${commands.shift()}\n` : "",
  );
  return expectTranscript(echoed.split("\n").slice(2).join("\n"), transcript);
}
