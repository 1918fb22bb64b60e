import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { Interpreter } from "../../engine/cpu/interpreter.ts";
import { QuickLoop, Stop } from "../../engine/cpu/quick-loop.ts";
import { program, runProgram } from "../support/machine.ts";
import { eventsIn, expectSameEvents } from "../support/random-run.ts";
import { workspace } from "../support/tadb.ts";

const SOURCE = `
#include <pthread.h>
#include <stdio.h>
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static unsigned long long mixed;
static void *mix(void *unused)
{
    unsigned long long wide = 88172645463325252ULL;
    for (int i = 1; i <= 40; i++) {
        wide ^= wide << 13, wide ^= wide >> 7, wide ^= wide << 17;
        short half = wide;
        signed char byte = wide >> 20;
        pthread_mutex_lock(&lock);
        mixed += (long long)wide / i + half * byte + (half < byte) + __builtin_popcountll(wide);
        pthread_mutex_unlock(&lock);
    }
    return unused;
}
int main(void)
{
    pthread_t thread;
    pthread_create(&thread, 0, mix, 0);
    mix(0);
    pthread_join(thread, 0);
    printf("%llx", mixed);
}
`;

test("the quick loop does nearly all the work, and records what the full interpreter would", async () => {
  const { folder } = workspace();
  const bytes = program(SOURCE);
  const record = async (name: string) => {
    const journal = join(folder, name);
    const execute = vi.spyOn(Interpreter.prototype, "execute");
    const { stdout, machine } = await runProgram(bytes, { journal, tuning: { hot: Infinity } });
    const slowShare = execute.mock.calls.length / machine.time;
    vi.restoreAllMocks();
    // As the host's gcc has it.
    expect(stdout).toBe("4d8067bc505e9492");
    return { slowShare, events: eventsIn(journal) };
  };
  const quick = await record("quick");
  vi.spyOn(QuickLoop.prototype, "run").mockReturnValue(Stop.Stuck);
  const full = await record("full");
  expect(quick.slowShare).toBeLessThan(0.05);
  expect(full.slowShare).toBe(1);
  expectSameEvents(quick.events, full.events);
});
