import type { DebugProtocol } from "@vscode/debugprotocol";
import { UserError } from "../../support/errors.ts";
import { verdictOn } from "../debugger/conditions.ts";
import { ArmedBreakpoint } from "../debugger/marks.ts";
import type { Direction, Session, Watchpoint, WatchReport } from "../debugger/session.ts";
import { compileExpression, formatBytes, placeOf, scopeOf, type Value } from "../debugger/values/index.ts";
import { placeOf as keyOfPlace } from "../debugger/watching.ts";
import { optional, required } from "./arguments.ts";
import { complaintOf } from "./client.ts";
import { hitTest } from "./hit-conditions.ts";

const ACCESS_TYPES: DebugProtocol.DataBreakpointAccessType[] = ["write", "read", "readWrite"];
const LONGEST_SHOWN = 200;

/** Something that the editor may ask to have watched. */
export interface Watchable {
  readonly name: string;
  readonly watchpoint: Watchpoint;
  /** Gives the type in which its contents are shown. */
  readonly value?: Value;
}

interface Offer extends Watchable {
  /** The key of the executable in whose jobs it is watched. */
  readonly program: string;
}

interface Watch extends Offer {
  readonly id: number;
  readonly text: string;
  readonly writes: boolean;
  readonly condition: string | undefined;
  readonly counter: ArmedBreakpoint;
}

export function watchableOf(name: string, value: Value): Watchable | undefined {
  const { address = 0, size: length = 0 } = placeOf(value) ?? {};
  return length > 0
    ? { name, value, watchpoint: { kind: "memory", address, length, reads: false } }
    : undefined;
}

/** The session stops at every access. Which of them the editor wants is decided here. */
export class DataBreakpoints {
  readonly #offers = new Map<string, Offer>();
  #watches: readonly Watch[] = [];

  offer(watchable: Watchable, program: string): DebugProtocol.DataBreakpointInfoResponse["body"] {
    const { name, watchpoint } = watchable;
    const dataId = `${name} ${JSON.stringify(watchpoint)} ${program}`;
    this.#offers.set(dataId, { ...watchable, program });
    return { dataId, description: name, accessTypes: ACCESS_TYPES, canPersist: false };
  }

  replace(args: object, newId: () => number): DebugProtocol.Breakpoint[] {
    const watches: Watch[] = [];
    const answers = (optional(args, "breakpoints", "a list of objects") ?? []).map((request) => {
      const text = JSON.stringify(request);
      const old = this.#watches.find((each) => each.text === text);
      const id = old?.id ?? newId();
      try {
        const watch = old ?? this.#watchFor(request, id, text);
        const place = keyOfPlace(watch.watchpoint);
        const rival = watches.find(
          (each) => each.program === watch.program && keyOfPlace(each.watchpoint) === place,
        );
        if (rival) throw new UserError(`it starts where ${rival.name} does, which is already watched`);
        watches.push(watch);
        return { id, verified: true };
      } catch (error) {
        return { id, verified: false, message: complaintOf(error) };
      }
    });
    this.#watches = watches;
    return answers;
  }

  watchpointsIn(program: string): Watchpoint[] {
    return this.#watches.filter((each) => each.program === program).map(({ watchpoint }) => watchpoint);
  }

  /** For a new run. */
  rearm(): void {
    for (const { counter } of this.#watches) counter.rearm();
  }

  /** Whether the access at which the session stands is one to stop for. A condition that has no value holds. */
  wants(session: Session, report: WatchReport, direction: Direction): boolean {
    const watch = this.#behind(report);
    if (watch === undefined) return true;
    if (report.isWrite && !watch.writes) return false;
    if (watch.condition !== undefined && verdictOn(watch.condition, scopeOf(session)) === false) return false;
    return watch.counter.hit(session.state!.time - Number(direction === "forward"), direction);
  }

  describe(session: Session, report: WatchReport): { description: string; hitBreakpointIds?: number[] } {
    const watch = this.#behind(report);
    const [before, after] = [report.before, report.after].map(({ value, locked }, side) => {
      const [shown, bytes] = [watch?.value, report.whole[side]];
      const text = shown && bytes && formatBytes(shown.type, bytes, scopeOf(session), placeOf(shown)?.bits);
      return text && text.length <= LONGEST_SHOWN
        ? text
        : `0x${value.toString(16)}${locked ? " (locked)" : ""}`;
    });
    const what = report.isWrite ? `written: ${before} -> ${after}` : `read: ${after}`;
    return { description: `${watch?.name ?? "watchpoint"} ${what}`, hitBreakpointIds: watch && [watch.id] };
  }

  #behind({ watchpoint }: WatchReport): Watch | undefined {
    return this.#watches.find((each) => each.watchpoint === watchpoint);
  }

  #watchFor(request: object, id: number, text: string): Watch {
    const offer = this.#offers.get(required(request, "dataId", "a string"));
    if (offer === undefined) throw new UserError("no such data: it is from another session");
    const access = optional(request, "accessType", "a string") ?? "write";
    const condition = optional(request, "condition", "a string")?.trim() || undefined;
    if (condition !== undefined) compileExpression(condition, offer.value?.view.scope);
    const stopsAt = hitTest(optional(request, "hitCondition", "a string"));
    return {
      ...offer,
      id,
      text,
      watchpoint: { ...offer.watchpoint, reads: access !== "write" },
      writes: access !== "read",
      condition,
      counter: new ArmedBreakpoint({ address: 0, count: 1, command: "", stopsAt }),
    };
  }
}
