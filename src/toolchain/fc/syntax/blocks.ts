// Matches the IF blocks and DO loops of one program unit.
import { locate, type Position, SourceError } from "../../source.ts";
import { MAX_NESTING } from "./cursor.ts";
import type { Line } from "./reader.ts";
import type { Arm, BlockEnd, Directive, Statement } from "./tree.ts";

type LineOf<Kind> = Extract<Line, { kind: Kind }>;

interface OpenIf {
  readonly kind: "if";
  readonly line: LineOf<"if-then">;
  readonly arms: Arm[];
  body: Statement[];
}

interface OpenLoop {
  readonly kind: "do";
  readonly line: LineOf<"loop">;
  readonly directives: readonly Directive[];
  readonly body: Statement[];
}

type OpenBlock = OpenIf | OpenLoop;

const terminatorOf = (block?: OpenBlock): number | undefined =>
  block?.kind === "do" ? block.line.terminator?.number : undefined;

function closerOf(block: OpenBlock): string {
  const terminator = terminatorOf(block);
  if (terminator !== undefined) return `statement ${terminator}`;
  return block.kind === "if" ? "END IF" : "END DO";
}

function unclosed(block: OpenBlock, position: Position): SourceError {
  const opener = `the ${block.kind.toUpperCase()} of line ${locate(block.line.position).line}`;
  return new SourceError(position, `${opener} needs its ${closerOf(block)} before this`);
}

export class Blocks {
  readonly #outermost: Statement[] = [];
  readonly #open: OpenBlock[] = [];
  /** They wait for the next loop. */
  readonly directives: Directive[] = [];

  add(line: Exclude<Line, { kind: "head" | "end" }>): void {
    const { label, position } = line;
    switch (line.kind) {
      case "if-then": {
        const body: Statement[] = [];
        return this.#push({ kind: "if", line, arms: [{ condition: line.condition, body, position }], body });
      }
      case "loop":
        return this.#push({ kind: "do", line, directives: this.directives.splice(0), body: [] });
      case "else":
        return this.#addArm(line);
      case "end-if":
        this.#innermost("if", "END IF", position);
        this.#close({ label, position });
        break;
      case "end-do": {
        const loop = this.#innermost("do", "END DO", position);
        if ((terminatorOf(loop) ?? label?.number) !== label?.number) throw unclosed(loop, position);
        this.#close({ label, position });
        break;
      }
      default:
        this.#body().push(line);
    }
    if (label !== undefined) this.#closeLoopsEndingAt(label.number, position);
  }

  finish(end: Position): readonly Statement[] {
    const block = this.#open.at(-1);
    if (block !== undefined) throw unclosed(block, end);
    return this.#outermost;
  }

  #body(): Statement[] {
    return this.#open.at(-1)?.body ?? this.#outermost;
  }

  #push(block: OpenBlock): void {
    const { label, position } = block.line;
    if (label !== undefined && this.#open.some((each) => terminatorOf(each) === label.number))
      throw new SourceError(position, "a DO loop cannot end on a statement that opens a block");
    if (this.#open.push(block) > MAX_NESTING)
      throw new SourceError(position, `blocks are nested more than ${MAX_NESTING} deep`);
  }

  #innermost<Kind extends OpenBlock["kind"]>(
    kind: Kind,
    word: string,
    position: Position,
  ): Extract<OpenBlock, { kind: Kind }> {
    if (!this.#open.some((block) => block.kind === kind))
      throw new SourceError(position, `this ${word} belongs to no ${kind === "if" ? "IF ... THEN" : "DO"}`);
    const block = this.#open[this.#open.length - 1];
    if (block.kind !== kind) throw unclosed(block, position);
    return block as Extract<OpenBlock, { kind: Kind }>;
  }

  #addArm({ condition, position }: LineOf<"else">): void {
    const block = this.#innermost("if", "ELSE", position);
    if (block.arms.at(-1)?.condition === undefined)
      throw new SourceError(position, "this IF has had its ELSE");
    block.body = [];
    block.arms.push({ condition, body: block.body, position });
  }

  #close(end?: BlockEnd): void {
    const [block] = this.#open.splice(-1);
    const { label, position } = block.line;
    if (block.kind === "if") this.#body().push({ kind: "if", arms: block.arms, end, label, position });
    else {
      const { line, directives, body } = block;
      const { control, condition } = line;
      this.#body().push({ kind: "do", control, condition, directives, body, end, label, position });
    }
  }

  #closeLoopsEndingAt(label: number, position: Position): void {
    while (terminatorOf(this.#open.at(-1)) === label) this.#close();
    if (this.#open.some((block) => terminatorOf(block) === label))
      throw unclosed(this.#open[this.#open.length - 1], position);
  }
}
