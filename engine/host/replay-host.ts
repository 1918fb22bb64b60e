import type { Entry, HostReply } from "../../journal/events.ts";
import { UserError } from "../../support/errors.ts";
import type { Host, Question } from "./host.ts";

/** A second run has left the track of the first. */
export class Divergence extends UserError {}

/** Answers the kernel as the host did in a recording, and touches nothing. */
export class ReplayHost implements Host {
  readonly #programs = new Map<string, Uint8Array>();
  #answers: { readonly question: string; readonly reply: HostReply }[] = [];

  /** Takes the answers that are among the next entries. */
  expect(entries: readonly Entry[]): void {
    this.#answers = entries.flatMap(({ event }) => (event.kind === "host" ? [event] : [])).reverse();
    for (const { event } of entries) if (event.kind === "program") this.#programs.set(event.id, event.bytes);
  }

  ask(...[question]: [Question, ...unknown[]]): HostReply {
    const answer = this.#answers.pop();
    if (answer?.question !== question)
      throw new Divergence(`the kernel asks the host for "${question}", which it did not`);
    return answer.reply;
  }

  /** A file that the first run found unfit to execute was not recorded; no bytes are as unfit. */
  program(key: string): Uint8Array {
    return this.#programs.get(key) ?? new Uint8Array();
  }
}
