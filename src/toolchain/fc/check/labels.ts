/** The labels of one program unit. All are defined before any is used. */
import { SourceError } from "../../source.ts";
import type { Label } from "../syntax/tree.ts";

const FIRST_MADE_LABEL = 100_000;

export interface LoopLabels {
  readonly cycle: number;
  readonly exit: number;
  /** The label of the CONTINUE that ends the loop, and whether that lies in a loop further in. */
  readonly terminal?: { readonly label: number; readonly isShared: boolean };
}

export class Labels {
  readonly formats = new Map<number, string>();
  /** The statements that ASSIGN names, anywhere in the unit. */
  readonly assigned: number[] = [];
  /** The loops around the current statement, outermost first. */
  readonly loops: LoopLabels[] = [];
  readonly #defined = new Set<number>();
  readonly #targets = new Set<number>();
  #next = FIRST_MADE_LABEL;

  define(label: Label, formatText?: string): void {
    if (this.#defined.has(label.number))
      throw new SourceError(label.position, `label ${label.number} is defined twice`);
    this.#defined.add(label.number);
    if (formatText !== undefined) this.formats.set(label.number, formatText);
  }

  make(): number {
    return this.#next++;
  }

  /** Checks the target of a jump, `ERR=` or `END=`, and gives the number to jump to. */
  jump(label: Label): number {
    this.#requireDefined(label);
    if (this.formats.has(label.number))
      throw new SourceError(label.position, `cannot jump to label ${label.number}, which is a FORMAT`);
    // From an outer loop, old programs jump to the end that it shares with an inner one to mean its next round.
    const loop = this.loops.findLast(({ terminal }) => terminal?.label === label.number);
    return this.use(loop?.terminal?.isShared ? loop.cycle : label.number);
  }

  /** Checks that the label is that of a FORMAT, and gives its number. */
  format(label: Label): number {
    this.#requireDefined(label);
    if (!this.formats.has(label.number))
      throw new SourceError(label.position, `label ${label.number} is not that of a FORMAT`);
    return label.number;
  }

  assign(label: Label): number {
    this.#requireDefined(label);
    const { number } = label;
    if (!this.formats.has(number) && !this.assigned.includes(number)) this.assigned.push(this.use(number));
    return number;
  }

  use(label: number): number {
    this.#targets.add(label);
    return label;
  }

  isTarget(label: number): boolean {
    return this.#targets.has(label);
  }

  #requireDefined({ number, position }: Label): void {
    if (!this.#defined.has(number)) throw new SourceError(position, `label ${number} is not defined`);
  }
}
