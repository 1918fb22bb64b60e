// Keeps a C program free of races. In a project of your own: npm install --save-dev vitest, and tadb; npx vitest run.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { explore, findRaces, open, record } from "tadb";
import { afterAll, expect, test } from "vitest";

const mended = fileURLToPath(new URL("../tickets-fixed.c", import.meta.url));
const faulty = fileURLToPath(new URL("../tickets.c", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "tickets-"));
const output = join(folder, "tickets.tadb");
afterAll(() => rmSync(folder, { recursive: true }));

test("a run of the mended program has no race", async () => {
  const { status, recording } = await record(mended, { output });
  expect(status).toBe(0);
  expect(await findRaces(recording)).toEqual({ races: [], deadlocks: [], heapErrors: [] });
});

test("nor has any of 200 schedules", { timeout: 60_000 }, async ({ signal }) => {
  const search = await explore(mended, { races: true, runs: 200, output, signal });
  expect(search).toMatchObject({ found: false, schedules: 200 });
});

test("the faulty program has one, and sells a seat twice", { timeout: 60_000 }, async ({ signal }) => {
  expect(await explore(faulty, { output, signal })).toMatchObject({ found: true });
  const [race] = (await findRaces(output)).races;
  expect(race.symbol).toBe("seats");

  const recording = await open(output);
  try {
    expect((await recording.seek(race.first.time)).evaluate("seats").value).toBe(1);
    expect(recording.last.evaluate("seats").value).toBe(-1);
  } finally {
    await recording.close();
  }
});
