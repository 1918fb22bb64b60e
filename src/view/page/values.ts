// Variables and registers. A value that differs from the last one shown for its thread is marked.
import type { Details, Variable } from "../protocol.ts";
import { button, byId, type Content, fill, grouped, make, oneTabStop, span } from "./dom.ts";
import type { Store } from "./store.ts";
import { showWriters } from "./who.ts";

const PAGE = 100;
const INDENT = 14;

export class Values {
  readonly #store: Store;
  readonly #reload: () => void;
  /** By id, how many children are shown. */
  readonly #open = new Map<string, number>();
  #moment = "";
  #before = new Map<string, string>();
  #now = new Map<string, string>();

  constructor(store: Store, reload: () => void) {
    this.#store = store;
    this.#reload = reload;
    // A leap to a finding changes nearly everything.
    store.on(["findings"], () => this.#now.clear());
  }

  get open(): string[] {
    return [...this.#open].map(([id, count]) => `${id}:${count}`);
  }

  show(details: Details): void {
    const { position, locals, globals, registers } = details;
    if (this.#moment !== `${position.time}`) [this.#before, this.#now] = [this.#now, new Map()];
    this.#moment = `${position.time}`;
    const group = (title: string, variables: readonly Variable[]): Content[] =>
      variables.length === 0
        ? []
        : [make("h3", "", title), ...variables.flatMap((each) => this.#rowsOf(details, each, 0, each.name))];
    const racingFirst = [...globals].sort(
      (one, other) => Number(this.#isRacing(other)) - Number(this.#isRacing(one)),
    );
    const rows = [...group("Locals", locals), ...group("Globals", racingFirst)];
    fill(byId("variables"), ...rows, rows.length === 0 && make("p", "empty", "None here."));
    fill(
      byId("registers"),
      ...registers.map(({ name, value }) => {
        const onClick = (anchor: HTMLElement): void =>
          showWriters(this.#store, anchor, name, { ...position, register: name });
        return make(
          "div",
          "row",
          span("name", name),
          this.#value(`${position.thread} ${name}`, name, value, onClick),
        );
      }),
    );
    for (const id of ["variables", "registers"]) oneTabStop(byId(id));
  }

  #isRacing({ memory }: Variable): boolean {
    const { kind, address = NaN } = this.#store.finding ?? {};
    return (
      kind === "race" &&
      memory !== undefined &&
      address >= memory.address &&
      address < memory.address + memory.size
    );
  }

  #value(identity: string, name: string, value: string, onClick: (anchor: HTMLElement) => void): HTMLElement {
    const hasChanged = (this.#before.get(identity) ?? value) !== value;
    this.#now.set(identity, value);
    const className = hasChanged ? "value changed" : "value";
    const label = `${name} is ${value}${hasChanged ? ", changed" : ""}. Who wrote it?`;
    return button({ key: identity, className, title: value, label, onClick }, value);
  }

  #setOpen(id: string, count: number): void {
    if (count > 0) this.#open.set(id, count);
    else this.#open.delete(id);
    this.#reload();
  }

  #rowsOf(details: Details, variable: Variable, depth: number, path: string): HTMLElement[] {
    const { id, name, type, value, memory, childCount, children } = variable;
    const onClick = (anchor: HTMLElement): void =>
      showWriters(this.#store, anchor, path, { ...details.position, variable: id });
    const fold = button({
      key: `fold ${id}`,
      className: "fold",
      label: `Parts of ${path}`,
      onClick: () => this.#setOpen(id, children ? 0 : PAGE),
    });
    fold.ariaExpanded = String(children !== undefined);
    const row = make(
      "div",
      "row",
      childCount > 0 ? fold : span("no-fold"),
      span("name", name),
      this.#value(`${details.position.thread} ${id} ${memory?.address}`, path, value, onClick),
      this.#isRacing(variable) && span("racing", "◆ race"),
      span("type", type),
    );
    row.style.marginLeft = `${depth * INDENT}px`;
    if (!children) return [row];
    const rows = [
      row,
      ...children.flatMap((child) => this.#rowsOf(details, child, depth + 1, `${path} › ${child.name}`)),
    ];
    if (children.length === childCount) return rows;
    const onMore = (): void => this.#setOpen(id, children.length + PAGE);
    return [
      ...rows,
      button(
        { key: `more ${id}`, className: "more", onClick: onMore },
        `${grouped(childCount - children.length)} more…`,
      ),
    ];
  }
}
