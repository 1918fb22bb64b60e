import { printable } from "../../../support/text.ts";
import { KIND_WORDS, placeText } from "../../analysis/locks/naming.ts";
import type { LockStatus, Party } from "../../analysis/locks/status.ts";
import type { Context } from "../context.ts";
import { verbGroup } from "../verb.ts";

const WAYS: Partial<Record<Party["kind"], string>> = { "read-lock": " to read", "write-lock": " to write" };

function heading({ kind, name, count }: LockStatus): string {
  const detail =
    count === undefined ? "" : kind === "barrier" ? `, for ${count} threads` : `, value ${count}`;
  return `${kind in WAYS ? "rwlock" : KIND_WORDS[kind]} ${name}${detail}`;
}

function partyLine({ kind, who, time, where }: Party, verb: string, remark: string): string {
  if (who === undefined) return kind === "comm" ? "  locked" : `  held${WAYS[kind] ?? ""}`;
  const since = time === undefined ? "" : ` since 0t${time}`;
  const place = where === undefined ? "" : `, in ${placeText(where.stack[0])}`;
  return `  job ${who.job}/${who.thread} ${verb}${WAYS[kind] ?? ""}${since}${place}${remark}`;
}

function linesOf(lock: LockStatus): string[] {
  return [
    heading(lock),
    ...lock.holders.map((holder) =>
      partyLine(holder, "holds it", holder.isGone ? " (that thread is gone)" : ""),
    ),
    ...lock.waiters.map((waiter) =>
      partyLine(
        waiter,
        waiter.spinsOn ? `spins on ${waiter.spinsOn}` : "waits",
        waiter.isTimed ? " (timed)" : "",
      ),
    ),
  ];
}

async function showLocks({ session, out }: Context): Promise<void> {
  const locks = await session.locks();
  if (locks.length === 0) out.line("no lock is held or waited for");
  for (const line of locks.flatMap(linesOf)) out.line(printable(line));
}

export const LOCK_VERBS = verbGroup("Locks", [
  { name: ")locks", usage: ")locks", help: "show who holds each lock now, and who waits", run: showLocks },
]);
