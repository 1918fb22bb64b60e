import { UserError } from "../../support/errors.ts";
import type { Context } from "./context.ts";
import type { Scanner } from "./scanner.ts";

/** One command, read as far as the end of its verb. */
export interface Command {
  readonly address: bigint | undefined;
  readonly count: number | undefined;
  readonly scanner: Scanner;
}

export interface Verb {
  /** As it is typed: `?`, `:-s`, `$r`, `)status`. */
  readonly name: string;
  readonly usage: string;
  readonly help: string;
  /** What stands before the verb is a job, a time or a plain number, and leaves dot alone. */
  readonly keepsDot?: boolean;
  /** It reads what follows it, and checks for the end of the command before it acts. */
  readonly hasParameters?: boolean;
  run(context: Context, command: Command): void | Promise<void>;
}

export interface VerbGroup {
  readonly title: string;
  readonly verbs: readonly Verb[];
}

export function verbGroup(title: string, verbs: readonly Verb[]): VerbGroup {
  return { title, verbs };
}

export class VerbTable {
  readonly groups: readonly VerbGroup[];
  readonly #longestFirst: readonly Verb[];

  constructor(groups: readonly VerbGroup[]) {
    this.groups = groups;
    this.#longestFirst = groups.flatMap((group) => group.verbs).sort((a, b) => b.name.length - a.name.length);
  }

  named(name: string): Verb | undefined {
    return this.#longestFirst.find((verb) => verb.name === name);
  }

  /** Takes the verb that comes next: a whole `)` word, or else the longest name that fits. */
  take(scanner: Scanner): Verb {
    const word = scanner.match(/^\)\S*?(?=[\s;]|(?<=\w)\/|$)/)?.[0];
    const verb = word ? this.named(word) : this.#longestFirst.find(({ name }) => scanner.accept(name));
    if (verb) return verb;
    throw new UserError(!word && /^[:$]/.test(scanner.rest) ? "bad modifier" : "bad command");
  }
}
