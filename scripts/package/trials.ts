// What is tried in a project that has installed tadb and copied its examples. Later trials use the files of earlier ones.
import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { packagePath, packageVersion } from "../../support/files.ts";
import type { Project } from "./project.ts";

const STRICT_PROJECT = {
  compilerOptions: {
    target: "ES2022",
    module: "NodeNext",
    types: [],
    strict: true,
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
    skipLibCheck: false,
  },
  files: ["user.ts"],
};

const LIBRARY_USER = `
import { firstValueFrom, map, Observable } from "rxjs";
import { build, explore, findRaces, open, record, TadbError, type Race } from "tadb";

const { status } = await record(await build("tickets-fixed.c"));
const search = await explore("tickets.c", { output: "found.tadb" });
// @ts-expect-error: only a finding has one
search.schedule;
if (!search.found) throw new Error("nothing found");
const races: readonly Race[] = (await findRaces(search.recording)).races;
const recording = await open(search.recording);
const seats = (await recording.seek(races[0]!.first.time)).evaluate("seats").value;
const exits = recording.events({ kinds: ["exit"] });
const signal = await firstValueFrom(exits.pipe(map((event) => event.signal)));
// @ts-expect-error: there is no such kind
recording.events({ kinds: ["exits"] });
await recording.close();
const code = await open("absent").catch((error: unknown) => error instanceof TadbError && error.code);
// Long enough to start a worker.
const { schedules } = await explore("tickets-fixed.c", { workers: 2, runs: 3000 });
console.log(status, seats, exits instanceof Observable, signal, code, schedules);
`;

export const TRIALS: Readonly<Record<string, (project: Project) => Promise<void>>> = {
  async help(project) {
    assert.equal(await project.run("npx", ["--no", "--", "tadb", "--version"]), `${packageVersion()}\n`);
    assert.match(await project.tadb("record --help"), /^Examples:/m);
    assert.ok(existsSync(project.path("node_modules/tadb/docs/library.md")), "the manual is missing");
  },
  async "cc and run"(project) {
    for (const floats of ["-fi", "-fn"]) {
      await project.tadb(`cc ${floats} -o dot dot-product/main.c dot-product/dot.s`);
      // Half the sum of the squares up to 10,000.
      assert.match(await project.tadb("run dot"), /^vector 166691667500\.0,/);
    }
  },
  async "record and replay"(project) {
    assert.match(await project.tadb("record tickets-fixed.c"), /^sold to/);
    const session = await project.tadb("replay tickets-fixed.tadb", { input: ")help\n0:g\n)print seats\n" });
    assert.match(session, /:-c[^]*\b1$/m);
  },
  async "explore and races"(project) {
    assert.match(await project.tadb("explore tickets.c", { status: 1 }), /fails: killed by an abort/);
    assert.match(await project.tadb("races tickets.tadb", { status: 1 }), /seats/);
    assert.match(await project.tadb("explore --workers 2 --runs 3000 tickets-fixed.c"), /none in 3000/);
  },
  async export(project) {
    const { traceEvents } = JSON.parse(await project.tadb("export -o - tickets.tadb")) as {
      traceEvents: { name?: string }[];
    };
    assert.ok(
      traceEvents.some(({ name }) => name === "sell"),
      "the trace has no call of sell",
    );
  },
  view: (project) =>
    project.beside("view tickets.tadb", async ({ stdout }) => {
      const address = String(await once(stdout, "data")).trim();
      const get = async (path: string): Promise<string> => {
        const response = await fetch(new URL(path, address));
        assert.equal(response.status, 200, path);
        return response.text();
      };
      const parts = [...(await get("/")).matchAll(/(?:src|href)="([^"#]+)"/g)].map(([, path]) => path);
      assert.ok(
        parts.some((path) => path.endsWith(".js")),
        "the page has no script",
      );
      await Promise.all(parts.map(get));
      // A worker searches for races.
      let search = await get("/api/search");
      while (search.includes('"searching"')) search = await get("/api/search");
      assert.match(search, /seats/);
    }),
  dap: (project) =>
    project.beside("dap", async ({ stdin, stdout }) => {
      let [heard, seq] = ["", 0];
      stdout.on("data", (data) => (heard += String(data)));
      const ask = async (command: string, args: object, awaited: string): Promise<void> => {
        const request = JSON.stringify({ seq: ++seq, type: "request", command, arguments: args });
        stdin.write(`Content-Length: ${Buffer.byteLength(request)}\r\n\r\n${request}`);
        while (!heard.includes(awaited)) {
          await once(stdout, "data");
          assert.doesNotMatch(heard, /"success":false/);
        }
      };
      await ask("initialize", { adapterID: "tadb", pathFormat: "path" }, '"supportsStepBack":true');
      await ask("launch", { program: project.path("tickets-fixed.c") }, '"initialized"');
      await ask("configurationDone", {}, "sold to");
    }),
  async types(project) {
    writeFileSync(project.path("tsconfig.json"), JSON.stringify(STRICT_PROJECT));
    writeFileSync(project.path("user.ts"), LIBRARY_USER);
    await project.run(process.execPath, [packagePath("node_modules/typescript/bin/tsc")]);
  },
  async library(project) {
    assert.equal(await project.run(process.execPath, ["user.js"]), "0 1 true 6 input 3000\n");
  },
};
