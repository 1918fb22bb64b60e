import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { FILE_TYPE, OPEN, STAT } from "../../engine/host/host.ts";
import { NodeHost } from "../../engine/host/node-host.ts";
import { OverlayHost } from "../../engine/host/overlay-host.ts";
import { Sandbox } from "../../engine/host/sandbox.ts";

const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "tadb-overlay-")));
afterAll(() => fs.rmSync(scratch, { recursive: true }));
const terminal = { take: () => undefined, ready: async () => {}, write: () => true, isTerminal: () => false };
const pattern = (length, seed) => Uint8Array.from({ length }, (_, n) => (n * 7 + seed) % 251);

function scene() {
  const root = fs.mkdtempSync(join(scratch, "root-"));
  fs.mkdirSync(join(root, "d/d"), { recursive: true });
  fs.writeFileSync(join(root, "a"), pattern(9000, 1));
  fs.writeFileSync(join(root, "d/a"), "small");
  fs.linkSync(join(root, "a"), join(root, "d/d/b"));
  fs.symlinkSync("d", join(root, "l"));
  return { root, sandbox: new Sandbox(root, []) };
}

const picture = (root) =>
  fs.readdirSync(root, { recursive: true }).map((name) => {
    const { mode, nlink, size, ctimeMs } = fs.lstatSync(join(root, name));
    return [name, mode, nlink, size, ctimeMs];
  });

const paths = ["a", "b", "d", "l", "d/a", "d/d", "d/d/b", "l/a", "l/b", "b/a", "b/d", "b/", "d/", "a/", "."];
const path = fc.constantFrom(...paths, "a", "b", "/dev/null", "/dev/zero", "../x", "n".repeat(256));
const slot = fc.nat(2);
const size = fc.constantFrom(0, 1, 100, 4095, 4096, 4097, 8500, 13000);
// The owner keeps all rights, so that the scratch folder can be removed.
const bits = fc.nat(0o77).map((others) => 0o700 | others);
const mode = fc.record({ bits, isExact: fc.boolean() });
const flags = fc
  .tuple(fc.nat(2), fc.subarray([OPEN.create, OPEN.truncate, OPEN.exclusive, OPEN.append, OPEN.noFollow]))
  .map(([access, more]) => more.reduce((all, flag) => all | flag, access));
const step = (names, ...args) => fc.tuple(fc.constantFrom(...names.split(" ")), ...args);
const steps = fc.array(
  fc.oneof(
    step("open", slot, path, flags, mode),
    step("open", slot, path, fc.constant(OPEN.create | OPEN.readWrite), mode),
    step("read write", slot, size, size),
    step("read write", slot, size, size),
    step("fstat truncate close", slot, size),
    step("fchmod", slot, bits),
    step("stat lstat list readlink realpath executable", path),
    step("unlink rmdir", path),
    step("rename link symlink", path, path),
    step("mkdir", path, mode),
    step("chmod access", path, bits),
    step("setTimes", path, size, size),
  ),
  { minLength: 40, maxLength: 80 },
);
const survey = [
  ...paths.flatMap((name) => ["lstat", "list", "executable"].map((question) => [question, name])),
  ...[0, 1, 2].flatMap((file) => [
    ["fstat", file],
    ["read", file, 0, 30000],
  ]),
];

/** Leaves out what differs between two real folders too. */
function comparable(question, value, root) {
  if (question === "read") return Buffer.from(value).toString("base64");
  if (question === "list") return value.map(([name, mode]) => [name, mode]);
  if (question === "realpath") return value.replace(root, "");
  if (!question.endsWith("stat")) return value;
  const isFolder = (value[STAT.mode] & FILE_TYPE.mask) === FILE_TYPE.directory;
  return isFolder ? value[STAT.mode] : [value[STAT.mode], value[STAT.links], value[STAT.size]];
}

function perform(host, root, files, list) {
  return list.map(([question, ...args]) => {
    if (question === "open") {
      const [id, path, flags, mode] = args;
      perform(host, root, files, [["close", id]]);
      const reply = host.ask("open", { id, path, flags }, mode);
      if ("value" in reply) files[id] = { id, path, flags };
      return reply;
    }
    if (typeof args[0] === "number") {
      const [id] = args;
      if (!files[id]) return "not open";
      args[0] = files[id];
      if (question === "close") delete files[id];
      if (question === "write") args[2] = pattern(args[2], args[1]);
    }
    const reply = host.ask(question, ...args);
    return [question, "errno" in reply ? reply : comparable(question, reply.value, root)];
  });
}

test("an overlay and its forks answer as the real disk does, and leave it untouched", () => {
  const property = fc.property(steps, steps, steps, (first, second, aside) => {
    const [real, covered] = [scene(), scene()];
    const before = picture(covered.root);
    const host = new NodeHost(real.sandbox, terminal);
    const expected = perform(host, real.root, [], [...first, ...second, ...survey]);
    host.close();

    const parent = new OverlayHost(covered.sandbox, terminal);
    const files = [];
    const start = perform(parent, covered.root, files, first);
    const [child, other] = [parent.fork(), parent.fork()];
    perform(other, covered.root, [...files], aside);
    other.close();
    for (const overlay of [parent, child]) {
      const rest = perform(overlay, covered.root, [...files], [...second, ...survey]);
      expect([...start, ...rest]).toEqual(expected);
    }
    expect(picture(covered.root)).toEqual(before);
  });
  fc.assert(property, { seed: 5, numRuns: Number(process.env.OVERLAY_RUNS ?? 25), endOnFailure: true });
});

test("an adopted file is not truncated again, and outlives its name", () => {
  const host = new OverlayHost(scene().sandbox, terminal);
  const file = { id: 7, path: "d/a", flags: OPEN.readWrite | OPEN.create | OPEN.truncate };
  host.adopt([{ ...file, target: { kind: "host", path: file.path }, offset: 0, references: 1 }]);
  expect(host.ask("unlink", "d/a")).toEqual({ value: null });
  expect(Buffer.from(host.ask("read", file, 0, 10).value).toString()).toBe("small");
});
