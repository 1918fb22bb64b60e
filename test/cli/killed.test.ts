import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { TADB, workspace } from "../support/tadb.ts";

const SOURCE = `
#include <unistd.h>
volatile unsigned x = 1;
int main(int argc, char **argv) {
    char c;
    write(1, "begun\\n", 6);
    if (argc == 1) read(0, &c, 1);
    for (;;) x = x * x + x / 3 + 1;
}`;

/** A recorder whose program has begun, and waits for input that never comes. */
async function waitingRecorder() {
  const space = workspace({ "p.c": SOURCE });
  const child = spawn(process.execPath, [TADB, "record", "p.c"], { cwd: space.folder });
  onTestFinished(() => void child.kill("SIGKILL"));
  await once(child.stdout, "data");
  const stop = async (signal: NodeJS.Signals) => {
    child.kill(signal);
    return (await once(child, "exit"))[0];
  };
  const info = () => JSON.parse(space.tadb(["info", "--json", "p.tadb"]).stdout);
  return { ...space, stop, info };
}

test("a blocked program's recording catches up, keeps others out, and outlives kill -9", async () => {
  const { tadb, stop, info } = await waitingRecorder();
  await vi.waitFor(
    () => expect(tadb(["log", "--kind", "output", "p.tadb"]).stdout).toContain("begun"),
    60_000,
  );
  expect(tadb(["record", "p.c"])).toMatchObject({ stderr: expect.stringMatching(/another tadb/), status: 2 });
  await stop("SIGKILL");
  const { complete, end } = info();
  expect(complete).toBe(false);
  expect(tadb(["replay", "p.tadb"], ")where\n")).toMatchObject({
    stdout: expect.stringMatching(/main.*p\.c:7/),
    stderr: `tadb: p.tadb is cut short at 0t${end}\n`,
  });
});

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
] as const)("%s closes the recording", async (signal, status) => {
  const { stop, info } = await waitingRecorder();
  expect(await stop(signal)).toBe(status);
  expect(info().complete).toBe(true);
});

test("when the file can grow no more, record names the last time that it holds", () => {
  const { tadb, folder } = workspace({ "p.c": SOURCE });
  const script = 'ulimit -f 16000; exec "$0" "$1" record p.c busy';
  const { stderr, status } = spawnSync("sh", ["-c", script, process.execPath, TADB], {
    cwd: folder,
    encoding: "utf8",
  });
  const { complete, end } = JSON.parse(tadb(["info", "--json", "p.tadb"]).stdout);
  expect([status, complete, end > 0]).toEqual([2, false, true]);
  expect(stderr).toMatch(
    new RegExp(`^tadb: cannot write p.tadb: .*; it holds the run up to time 0t${end}\n$`),
  );
});
