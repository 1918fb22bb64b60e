import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { decodeText } from "../../support/encoding.ts";
import { UserError, withFile } from "../../support/errors.ts";
import type { Context } from "./context.ts";
import { runLine } from "./interpreter.ts";
import { VARIABLE_NAMES } from "./variables.ts";

const DEFAULT_INCLUDE_DIRECTORY = "/usr/lib/adb";
const DEEPEST_NESTING = 32;
const MOST_UNCOUNTED_TURNS = 1000;
const MOST_IDLE_TURNS = 20_000;

/** The lines of a file in the working directory or, failing that, in the directory of `-I`. */
export function readScript(context: Context, name: string): string[] {
  const included = join(context.options.includeDirectory ?? DEFAULT_INCLUDE_DIRECTORY, name);
  const path = !existsSync(name) && existsSync(included) ? included : name;
  const text = withFile("open", name, () => {
    if (statSync(path).isCharacterDevice()) throw new UserError(`cannot open ${name}: not a regular file`);
    return decodeText(readFileSync(path));
  });
  return text === "" ? [] : text.replace(/\n$/, "").split("\n");
}

/** A command file being read. `$<` puts another file's lines in its place, which is how files loop. */
export class Script {
  #lines: string[];
  #next = 0;
  /** What a turn of a loop may change besides dot and the variables. */
  #world: readonly unknown[] = [];
  /** How things stood at each turn since the world last changed. */
  readonly #turns = new Set<string>();
  #uncountedTurns = 0;
  #lastCount = 0;

  constructor(lines: string[]) {
    this.#lines = lines;
  }

  nextLine(): string | undefined {
    return this.#lines.at(this.#next++);
  }

  /** Refuses a loop that cannot end, or shows no sign of ending. */
  switchTo(context: Context, name: string, lines: string[], count: number | undefined): void {
    const countsDown = count !== undefined && count < this.#lastCount;
    this.#lastCount = count ?? 0;
    if (!countsDown) this.#checkTurn(context, name, count !== undefined);
    [this.#lines, this.#next] = [lines, 0];
  }

  #checkTurn(context: Context, name: string, isCounted: boolean): void {
    const { session, files, variables, dot, increment } = context;
    const world = [session.state, files.current["?"].contents, files.current["/"].contents];
    if (world.some((part, index) => part !== this.#world[index])) this.#turns.clear();
    this.#world = world;
    const turn = [name, dot, increment, ...VARIABLE_NAMES.map((each) => variables.get(each))].join();
    const isEndless =
      this.#turns.has(turn) ||
      this.#turns.add(turn).size > MOST_IDLE_TURNS ||
      (!isCounted && ++this.#uncountedTurns > MOST_UNCOUNTED_TURNS);
    if (isEndless)
      throw new UserError(
        `command file ${name} calls itself without end; a loop needs a count that reaches 0`,
      );
  }
}

export async function runScript(context: Context, name: string, lines: string[]): Promise<void> {
  const { scripts } = context;
  if (scripts.length === DEEPEST_NESTING) throw new UserError(`command files nested too deeply at ${name}`);
  const script = new Script(lines);
  scripts.push(script);
  try {
    for (let line; (line = script.nextLine()) !== undefined;) await runLine(context, line);
  } finally {
    scripts.pop();
  }
}
