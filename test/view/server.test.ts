import { readFileSync, writeFileSync } from "node:fs";
import { get, request } from "node:http";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { studio, TICKETS } from "./recordings.ts";

const { folder, tadb, open, view } = studio();
let url: string;
let race: { first: { time: number; threadId: number }; second: { time: number; threadId: number } };

beforeAll(async () => {
  ({ url } = await view("tickets", TICKETS, ["explore"]));
  [race] = JSON.parse(tadb(["races", "--json", "tickets.tadb"]).stdout).races;
});

function send(path: string, headers: Record<string, string> = {}, method = "GET") {
  return new Promise<{ status: number; body: string; headers: Record<string, unknown> }>(
    (resolve, reject) => {
      const sent = request(url, { path, headers, method }, async (response) => {
        const body = Buffer.concat(await response.toArray()).toString();
        resolve({ status: response.statusCode!, body, headers: response.headers });
      });
      sent.on("error", reject).end();
    },
  );
}

const ask = async (path: string, base = url) => (await fetch(`${base}api/${path}`)).json();

async function findings(base: string) {
  for (;;) {
    const search = await ask("search", base);
    if (search.state !== "searching") return search.findings;
  }
}

test("it serves the loopback address, under a policy that allows nothing from outside", async () => {
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const { status, headers } = await send("/");
  expect(status).toBe(200);
  expect(headers["content-security-policy"]).toMatch(/^default-src 'none';.*frame-ancestors 'none'/);
  expect(headers["content-security-policy"]).not.toMatch(/unsafe|\*|http|data:/);
  expect(headers).not.toHaveProperty("access-control-allow-origin");
});

test("other hosts and origins are refused", async () => {
  const { port } = new URL(url);
  for (const path of ["/", "/page.js", "/api/run"]) {
    for (const host of [
      `other.invalid:${port}`,
      `localhost.other.invalid:${port}`,
      "127.0.0.1",
      "127.0.0.1:1",
    ])
      expect(await send(path, { host })).toMatchObject({
        status: 403,
        body: `other hosts are refused; use ${url}\n`,
      });
    for (const headers of [
      { origin: "http://other.invalid" },
      { origin: "null" },
      { origin: "http://127.0.0.1:1" },
      { "sec-fetch-site": "cross-site" },
      { "sec-fetch-site": "same-site" },
    ])
      expect(await send(path, headers)).toMatchObject({ status: 403, body: "other origins are refused\n" });
    expect((await send(path, { host: `localhost:${port}`, origin: `http://localhost:${port}` })).status).toBe(
      200,
    );
  }
  const link = { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" };
  expect([(await send("/", link)).status, (await send("/api/run", link)).status]).toEqual([200, 403]);
});

test.each([
  ["/../package.json", 404, "no such page"],
  ["/api/constructor", 404, "no such page"],
  ["/api/details", 400, "time is missing"],
  ["/api/details?time=%0a%zz", 400, "time must be a whole number"],
  ["/api/details?time=99999999", 400, "no such time"],
  ["/api/details?time=0&thread=0&frame=9", 400, "no frame 9"],
  ["/api/details?time=0&open=x", 400, "open must be"],
  ["/api/scene?from=9&to=1&columns=5", 400, "to must be a whole number"],
  ["/api/scene?from=0&to=9&columns=99999", 400, "columns must be a whole number from 1 to 8192"],
  ["/api/scene?from=0&to=9&columns=9&threads=a", 400, "threads must be"],
  ["/api/step?time=0&motion=fly&direction=forward", 400, "motion must be one of"],
  ["/api/who?time=0&variable=g-none/3", 400, "no such variable"],
  ["/api/who?time=0&register=z9", 400, "no such register"],
  ["/api/printer?line=99", 400, "no such line"],
])("%s is answered with one line", async (path, status, words) => {
  expect(await send(path)).toMatchObject({
    status,
    body: expect.stringMatching(new RegExp(`^${words}.*\n$`)),
  });
});

test("only GET is served", async () => {
  expect(await send("/api/run", {}, "POST")).toMatchObject({ status: 405, body: "only GET is served\n" });
});

test("an answer does not depend on the questions around it, nor on those that were dropped", async () => {
  const paths = [0, race.first.time, race.second.time, 4000].flatMap((time) => [
    ...[0, 1, 2].map((thread) => `details?time=${time}&thread=${thread}`),
    `details?time=${time}`,
    `step?time=${time}&thread=1&motion=line&direction=backward`,
    `who?time=${time}&register=a1`,
    `scene?from=${time}&to=${time + 8}&columns=800`,
  ]);
  const inOrder = [];
  for (const path of paths) inOrder.push(await ask(path));
  for (const path of paths) {
    const dropped = get(`${url}api/${path}`).on("error", () => {});
    dropped.on("finish", () => dropped.destroy());
  }
  expect((await Promise.all(paths.toReversed().map((path) => ask(path)))).toReversed()).toEqual(inOrder);
});

test("the last seat is written twice, by different threads", async () => {
  const { opening } = await ask("run");
  const { writes, before } = await ask(`who?time=${opening.time}&thread=0&variable=g-seats`);
  expect(writes).toMatchObject([
    { thread: race.first.threadId, old: "0", new: "-1", source: "seats--;" },
    { thread: race.second.threadId, time: race.second.time, old: "1", new: "0" },
  ]);
  expect(before).toBe("No earlier write: it began as 1.");
});

test("a deadlock and a use after free are findings", async () => {
  const source = `#include <pthread.h>
    #include <stdlib.h>
    pthread_mutex_t door = PTHREAD_MUTEX_INITIALIZER;
    int main(void) {
      volatile int *p = malloc(8);
      free((void *)p);
      p[1];
      pthread_mutex_lock(&door);
      pthread_mutex_lock(&door);
    }`;
  expect(await findings((await view("stuck", source)).url)).toMatchObject([
    { title: "Use after free", sites: [{ line: 6 }, { line: 7 }] },
    { title: "Deadlock", sites: [{ line: 9, action: "waits for mutex door", locks: ["door"] }] },
  ]);
});

test("a long run is drawn roughly at first, and finely when asked again", async () => {
  const long = await view("long", "volatile int n; int main(void) { while (n < 1000000) n++; }");
  const { lanes } = await ask("run", long.url);
  const whole = `scene?from=0&to=${lanes.end}&columns=1000`;
  const running = { lanes: [{ thread: 0, states: [{ state: "running", start: 0, end: lanes.end }] }] };
  expect(lanes.end).toBeGreaterThan(4_000_000);
  expect(await ask(`${whole}&draft=true`, long.url)).toMatchObject(running);
  for (const path of [whole, `${whole}&draft=true`]) {
    const scene = await ask(path, long.url);
    expect(scene).toMatchObject(running);
    expect(scene).not.toHaveProperty("isDraft");
  }
});

test("a recording that is cut short opens, and says so", async () => {
  writeFileSync(join(folder, "cut.tadb"), readFileSync(join(folder, "tickets.tadb")).subarray(0, -20));
  const viewer = await open("cut.tadb");
  expect((await ask("run", viewer.url)).warnings).toEqual([expect.stringContaining("cut short")]);
  expect(await findings(viewer.url)).toMatchObject([{ title: "Race on seats" }]);
  expect(await viewer.stop()).toBe(0);
});

test("the command refuses a busy port, a bad port and a file that is no recording", () => {
  const { port } = new URL(url);
  const refusals = [["--port", port, "tickets.tadb"], ["--port", "70000", "tickets.tadb"], ["tickets.c"]].map(
    (args) => tadb(["view", ...args]),
  );
  expect(refusals).toMatchObject(
    [`port ${port}: it is in use`, "from 0 to 65535", "not a tadb recording"].map((words) => ({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(new RegExp(`^tadb: .*${words}.*\n$`)),
    })),
  );
});
