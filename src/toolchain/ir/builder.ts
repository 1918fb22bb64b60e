import type { Position } from "../source.ts";
import { binary } from "./expressions.ts";
import type {
  Condition,
  Expression,
  Label,
  Operation,
  ScalarType,
  Site,
  Slot,
  Statement,
  Temporary,
} from "./ir.ts";

/** Collects the statements and slots of one routine. */
export class RoutineBuilder {
  readonly body: Statement[] = [];
  readonly locals: Slot[] = [];
  /** The source of the statements to come. */
  position: Position;
  scope: number = 0;
  part: Site["part"];
  readonly newLabel: () => Label;
  #site: Site | undefined;

  constructor(position: Position, newLabel: () => Label) {
    this.position = position;
    this.newLabel = newLabel;
  }

  /** The same object for as long as nothing changes. */
  get site(): Site {
    const {
      position: { file, offset },
      scope,
      part,
    } = this;
    const last = this.#site;
    const isSame =
      last?.offset === offset && last.file === file && last.scope === scope && last.part === part;
    return isSame ? last : (this.#site = { file, offset, scope, part });
  }

  emit(operation: Operation, position: Site = this.site): void {
    this.body.push(Object.assign(operation, { position }));
  }

  newSlot(size: number, alignment: number): Slot {
    const slot = { size, alignment };
    this.locals.push(slot);
    return slot;
  }

  newTemporary(type: ScalarType): Temporary {
    return { kind: "temporary", type };
  }

  place(label: Label): void {
    this.emit({ kind: "label", label });
  }

  jump(target: Label): void {
    this.emit({ kind: "jump", target });
  }

  /** A jump that the source does not spell out. It ends the last statement since index `from` of the body. */
  jumpOnward(target: Label, from: number): void {
    let last = this.body.length - 1;
    while (last >= from && this.body[last].kind === "label") last--;
    this.emit({ kind: "jump", target }, last >= from ? this.body[last].position : this.site);
  }

  branch(condition: Condition, target: Label): void {
    this.emit({ kind: "branch", condition, target });
  }

  set(temporary: Temporary, value: Expression): void {
    this.emit({ kind: "set", temporary, value });
  }

  store(address: Expression, value: Expression): void {
    this.emit({ kind: "store", address, value });
  }

  /** Evaluates `value` now. The result may be used any number of times and reads no memory. */
  pin(value: Expression): Expression {
    if (isLeaf(value)) return value;
    const temporary = this.newTemporary(value.type);
    this.set(temporary, value);
    return temporary;
  }

  /** Like `pin`, but leaves outside what an addressing mode adds for free. */
  pinAddress(address: Expression): Expression {
    if (address.kind === "binary" && address.operator === "add") {
      const { left, right } = address;
      if (right.kind === "integer") return binary("add", this.pinAddress(left), right);
      if (left.kind === "symbol") return binary("add", left, this.pinAddress(right));
    }
    return this.pin(address);
  }
}

function isLeaf({ kind }: Expression): boolean {
  return (
    kind === "temporary" || kind === "integer" || kind === "float" || kind === "symbol" || kind === "slot"
  );
}
