import { readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { verify } from "../../src/analysis/verify.ts";
import { program, runProgram } from "../support/machine.ts";
import { workspace } from "../support/tadb.ts";

/** Its arguments are pairs of a call and a path. It prints how each call ends. */
const TRY_PATHS = program(String.raw`
  #include <errno.h>
  #include <fcntl.h>
  #include <stdio.h>
  #include <string.h>
  #include <unistd.h>
  #define IS(name) !strcmp(argv[0], name)
  int main(int argc, char **argv) {
      struct stat status;
      for (argv++; *argv; argv += 2) {
          char *path = argv[1];
          int result = IS("open") ? open(path, O_RDONLY) : IS("creat") ? creat(path, 0600)
              : IS("stat") ? stat(path, &status) : IS("access") ? access(path, F_OK)
              : IS("unlink") ? unlink(path) : IS("mkdir") ? mkdir(path, 0700) : IS("rmdir") ? rmdir(path)
              : IS("chdir") ? chdir(path) : IS("exec") ? execv(path, argv)
              : IS("rename-to") ? rename("mine", path) : rename(path, "taken");
          puts(result >= 0 ? "ok" : errno == EACCES ? "denied" : errno == ENOENT ? "missing" : strerror(errno));
      }
      return 0;
  }`);

/** The guest works in `home`. All else in the scratch folder is outside. */
function scene() {
  const space = workspace({
    "home/mine": "",
    "home/sub/deep": "",
    "home/try": TRY_PATHS,
    "home2/file": "",
    "out/file": "kept",
  });
  const links = {
    near: "sub/deep",
    far: "../out/file",
    door: "../out",
    dangling: "../out/new",
    unborn: "sub/new",
    loop: "loop",
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, space.path(`home/${name}`));
  const attempt = async (calls: string[][], directories: string[] = []) => {
    const setup = { args: calls.flat(), workingDirectory: space.path("home"), directories };
    return (await runProgram(TRY_PATHS, setup)).stdout.trimEnd().split("\n");
  };
  return { ...space, attempt };
}

test("any path that stays inside works", async () => {
  const { attempt, path } = scene();
  const paths = ["mine", "sub/../mine", "../home/mine", path("home/mine"), "near", ".", "/dev/null"];
  expect(await attempt(paths.map((name) => ["open", name]))).toEqual(paths.map(() => "ok"));
  const calls = [
    ["open", "none/x"],
    ["open", "unborn"],
    ["creat", "unborn"],
    ["open", "sub/new"],
    ["open", "loop"],
  ];
  expect(await attempt(calls)).toEqual([
    "missing",
    "missing",
    "ok",
    "ok",
    expect.stringMatching(/symbolic links/),
  ]);
});

test("a path that leads outside is denied alike whether or not it exists", async () => {
  const { attempt, path } = scene();
  const paths = [
    "..",
    "../out/file",
    "../out/new",
    "../out/file/x",
    "../none/x",
    "../home2/file",
    "sub/../../out/file",
  ];
  paths.push(path("out/file"), "door/file", "door/new", "door/none/x", "door/file/x/y");
  const following = ["open", "creat", "stat", "access", "chdir", "exec"];
  const calls = [
    ...[...following, "unlink", "mkdir", "rmdir", "rename-to", "rename-from"].flatMap((call) =>
      paths.map((name) => [call, name]),
    ),
    ...following.flatMap((call) => ["far", "door", "dangling", "dangling/x"].map((name) => [call, name])),
    ["rmdir", "."],
  ];
  const results = await attempt(calls);
  // That the folder above is a folder is no secret, and programs ask in order to resolve a path.
  expect(calls.filter((_, index) => results[index] !== "denied").map(String)).toEqual(["stat,.."]);
  expect(readdirSync(path("out"))).toEqual(["file"]);
  expect(readFileSync(path("out/file"), "utf8")).toBe("kept");
});

test("removing a link to the outside removes only the link", async () => {
  const { attempt, path } = scene();
  expect(
    await attempt([
      ["unlink", "far"],
      ["open", "far"],
    ]),
  ).toEqual(["ok", "missing"]);
  expect(readdirSync(path("out"))).toEqual(["file"]);
});

test("a granted folder is open by every route, and its neighbours are not", async () => {
  const { attempt, path } = scene();
  const calls = [
    ["open", "far"],
    ["creat", "door/new"],
    ["chdir", "../out"],
    ["open", "new"],
    ["open", "../home2/file"],
  ];
  expect(await attempt(calls, [path("out")])).toEqual(["ok", "ok", "ok", "ok", "denied"]);
});

test("--dir grants a folder, and names one that is missing", () => {
  const { tadb } = workspace({ try: TRY_PATHS });
  const other = workspace({ file: "" });
  expect(tadb(["run", "try", "open", other.path("file")]).stdout).toBe("denied\n");
  expect(tadb(["run", "--dir", other.folder, "try", "open", other.path("file")]).stdout).toBe("ok\n");
  expect(tadb(["run", "--dir", "none", "try"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^.*none.*\n$/),
  });
});

/** Its arguments are triples of a call and two words. It prints whether each call worked. */
const TRY_PAIRS = program(String.raw`
  #include <fcntl.h>
  #include <stdio.h>
  #include <stdlib.h>
  #include <string.h>
  #include <unistd.h>
  #define IS(name) !strcmp(argv[0], name)
  int main(int argc, char **argv) {
      for (argv++; *argv; argv += 3) {
          char *a = argv[1], *b = argv[2];
          if (IS("abort")) abort();
          int result = IS("symlink") ? symlink(a, b) : IS("link") ? link(a, b) : IS("rename") ? rename(a, b)
              : IS("open") ? open(a, O_RDONLY) : IS("write") ? open(a, O_RDWR) : IS("unlink") ? unlink(a)
              : IS("empty") ? open(a, O_RDONLY | O_TRUNC) : IS("chmod") ? chmod(a, 0)
              : IS("fchmod") ? fchmod(open(a, O_RDONLY), 0) : IS("fchdir") ? fchdir(open(a, O_RDONLY))
              : openat(open(a, O_RDONLY), b, O_RDONLY);
          puts(result >= 0 ? "ok" : "no");
      }
      return 0;
  }`);

/** Each line is a call, its words, and what must come of it. */
async function expectOutcomes(home: string, lines: string[], journal?: string) {
  const calls = lines.map((line) => line.split(" ").slice(0, -1));
  const args = calls.flatMap((call) => [...call, "-"].slice(0, 3));
  const outcomes = (await runProgram(TRY_PAIRS, { args, workingDirectory: home, journal })).stdout.split(
    "\n",
  );
  expect(calls.map((call, n) => [...call, outcomes[n]].join(" "))).toEqual(lines);
}

test("a guest can neither make a link that leads outside nor move one so that it does", async () => {
  const { path } = scene();
  await expectOutcomes(path("home"), [
    "symlink ../out/file a no",
    "symlink ../out/new a no",
    `symlink ${path("out/file")} a no`,
    "symlink . here ok",
    "symlink ../out/file here/a no",
    "symlink here/../out/file a no",
    "symlink ../out sub/up ok",
    "rename sub/up up no",
    "rename sub/up sub/up2 ok",
    "rename near sub/near ok",
    "link ../out/file a no",
    "link far a no",
    "link mine door/a no",
    "link mine a ok",
  ]);
  expect(readdirSync(path("out"))).toEqual(["file"]);
});

test("moving the current directory, or one with a link in it, opens no way out", async () => {
  const { path } = workspace({ "home/a/b/file": "", "home/a/c/file": "", "out/file": "" });
  await expectOutcomes(path("home"), [
    "symlink ../../out a/c/link ok",
    "rename a/c c no",
    "fchdir .. no",
    "openat . ../out/file no",
    "fchdir a/b ok",
    "rename ../b ../../b ok",
    "open ../../out/file no",
    "open ../../../out/file no",
  ]);
});

test("a guest can read its recording, and do nothing else to it", async () => {
  const { path } = scene();
  const journal = path("home/sub/run");
  const refused = ["write", "empty", "unlink", "chmod", "fchmod"].map((call) => `${call} sub/run no`);
  const moves = ["rename sub/run a no", "rename mine sub/run no", "rename sub a no", "link sub/run a no"];
  const calls = ["open sub/run ok", ...refused, ...moves, "symlink sub/run alias ok", "write alias no"];
  await expectOutcomes(path("home"), calls, journal);
  expect(verify(journal)).toMatchObject({ isSound: true, complete: true });
});

test("a link that the guest names core is not written through", () => {
  const { tadb, path } = workspace({ try: TRY_PAIRS, kept: "kept" });
  for (const call of ["link", "symlink"]) {
    expect(tadb(["run", "try", call, "kept", "core", "abort", "-", "-"]).status).toBe(134);
    expect(readFileSync(path("kept"), "utf8")).toBe("kept");
    rmSync(path("core"));
  }
});
