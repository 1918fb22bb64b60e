import { expect, test } from "vitest";
import { Run } from "../../engine/run.ts";
import { program, runProgram } from "../support/machine.ts";
import { silentTerminal } from "../support/random-run.ts";

const main = (body: string) =>
  program(`${["signal", "stdio", "sys/time", "unistd"].map((name) => `#include <${name}.h>\n`).join("")}
    struct itimerval timer = {{0, 0}, {0, 30000}};
    char byte;
    int main(void) { ${body}; return 0; }`);

test.each([2, Infinity])(
  "a timer fires at its exact instruction, with code hot after %d runs",
  async (hot) => {
    const { entries, signal } = await runProgram(
      main("timer.it_value.tv_usec = 70; setitimer(0, &timer, 0); for (;;) byte++"),
      { tuning: { hot } },
    );
    const timeOf = (kind: string) => entries.find(({ event }) => event.kind === kind).at;
    expect([signal.number, timeOf("killed") - timeOf("syscall")]).toEqual([14, 70_000]);
  },
);

test("a sleep of years takes no instructions", async () => {
  const { stdout, machine } = await runProgram(
    main('long t = time(0); sleep(100000000); usleep(1); sleep(1); printf("%ld", time(0) - t)'),
  );
  expect(stdout).toBe("100000001");
  expect(machine.time).toBeLessThan(10_000);
});

test("an alarm that is blocked does not hide a deadlock", async () => {
  const { status } = await runProgram(
    main("timer.it_interval.tv_usec = 1; sigblock(-1); setitimer(0, &timer, 0); pause()"),
  );
  expect(status).toBeUndefined();
});

test.each([
  ["is answered before a distant alarm", "alarm(1000)", true, null],
  ["that is never answered gets its alarm", "setitimer(0, &timer, 0)", false, 14],
])("a read from a terminal %s", async (_, arm, answers, killer) => {
  let typed: Uint8Array | undefined;
  const type = (resolve: () => void) =>
    answers && setTimeout(() => ((typed = Uint8Array.of(10)), resolve()), 20);
  const terminal = {
    ...silentTerminal(),
    isTerminal: () => true,
    take: () => typed,
    ready: () => new Promise<void>(type),
  };
  const run = new Run({ name: "a.out", bytes: main(`${arm}; read(0, &byte, 1)`), terminal });
  await run.advance().finally(() => run.close());
  expect(run.ending!.signal?.number ?? null).toBe(killer);
  expect(run.engine.machine.system.slept).toBeGreaterThan(0);
});
