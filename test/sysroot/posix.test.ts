import { existsSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { loadProgram } from "../../src/toolchain/build.ts";
import { verify } from "../../src/analysis/verify.ts";
import { packagePath } from "../../support/files.ts";
import { program, runProgram } from "../support/machine.ts";
import { workspace } from "../support/tadb.ts";

const read = (name: string) => readFileSync(packagePath("test/sysroot/programs", name), "latin1");
const HEADERS = "dlfcn errno fcntl poll stdio stdlib string sys/mman sys/random sys/wait unistd utime";
const main = (body: string) =>
  program(`${HEADERS.replace(/(\S+) ?/g, "#include <$1.h>\n")}int main(void) { ${body} return 0; }`);

test.each(["shared", "mappings", "descriptors", "paths"])("a recording of %s.c verifies", async (name) => {
  const { folder, path } = workspace();
  const setup = { workingDirectory: folder, journal: path("run"), seed: 3 };
  const { stdout, machine } = await runProgram(program(read(`${name}.c`)), setup);
  expect(stdout).toBe(read(`${name}.out`));
  expect([machine.tables.segments.size, machine.tables.locks.size, machine.memory.stores.size]).toEqual([
    0, 0, 0,
  ]);
  expect(verify(path("run"))).toEqual({ isSound: true, instructions: machine.time, complete: true });
});

test("going back in the parent undoes what a child wrote to shared memory", () => {
  const { tadb } = workspace({
    "a.out": program(String.raw`
      #include <sys/mman.h>
      #include <sys/wait.h>
      #include <unistd.h>
      int *shared;
      void before(void) {}
      void after(void) {}
      int main(void) {
          shared = mmap(0, 4, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
          *shared = 0x1111;
          before();
          if (fork() == 0) { *shared = 0x2222; _exit(0); }
          wait(0);
          after();
      }`),
  });
  tadb(["record", "-o", "run", "a.out"]);
  const { stdout } = tadb(
    ["replay", "run"],
    "_after:b\n_before:b\n:-c\n*_shared/wx\n:-c\n*_shared/wx\n:c\n*_shared/wx\n",
  );
  expect(stdout.match(/1111|2222/g)).toEqual(["2222", "1111", "2222"]);
});

test("random bytes follow from the seed", async () => {
  const bytes = main(String.raw`
    long long a, b;
    getentropy(&a, 8);
    read(open("/dev/urandom", O_RDONLY), &b, 8);
    printf("%llx %llx", a, b);`);
  const words = async (seed: number) => (await runProgram(bytes, { seed })).stdout.split(" ");
  expect(await words(1)).toEqual(await words(1));
  expect(new Set([...(await words(1)), ...(await words(2))]).size).toBe(4);
});

test("links, modes and times do not reach out of the sandbox", async () => {
  const { path } = workspace({ "home/mine": "", outside: "" });
  symlinkSync("../outside", path("home/far"));
  const before = statSync(path("outside"));
  const calls = `link("far", "new"); link("mine", "../new"); symlink("../outside", "new"); chmod("far", 0);
    utime("far", 0); truncate("far", 0); chdir(".."); open("..", O_RDONLY); -!realpath("far", 0)`.split(";");
  const body = calls.map((call) => `printf("%d", ${call} < 0 && errno == EACCES);`).join("");
  expect((await runProgram(main(body), { workingDirectory: path("home") })).stdout).toBe(
    "1".repeat(calls.length),
  );
  expect(statSync(path("outside"))).toMatchObject({ mode: before.mode, mtimeMs: before.mtimeMs, nlink: 1 });
  expect(existsSync(path("new"))).toBe(false);
});

test("poll times out at a silent keyboard, and then sees what is typed", async () => {
  let typed = "";
  const terminal = {
    take: (limit: number) => (typed === "" ? undefined : Buffer.from(typed).subarray(0, limit)),
    ready: () => new Promise<void>(() => {}),
    write: () => ((typed = "x"), true),
    isTerminal: () => true,
  };
  const bytes = main(String.raw`
    struct pollfd keyboard = {0, POLLIN};
    char byte;
    fcntl(0, F_SETFL, O_NONBLOCK);
    if (poll(&keyboard, 1, 0) != 0 || poll(&keyboard, 1, 5) != 0) return 1;
    if (read(0, &byte, 1) != -1 || errno != EAGAIN) return 2;
    write(1, "?", 1);
    if (poll(&keyboard, 1, 0) != 1 || keyboard.revents != POLLIN) return 3;
    if (read(0, &byte, 1) != 1 || byte != 'x') return 4;`);
  expect((await runProgram(bytes, { terminal })).status).toBe(0);
});

test("what is not supported is named", async () => {
  expect(() => program("#include <sys/socket.h>")).toThrow("sockets are not supported");
  expect(() => program("int epoll_create(); int main() { return epoll_create(1); }")).toThrow(
    /epoll and .* not supported/,
  );
  const { stdout, stderr } = await runProgram(
    main('system("ls"); popen("ls", "r"); dlopen("x", 0); puts(dlerror());'),
  );
  expect(stderr.match(/^\w+(?= is not supported)/gm)).toEqual(["system", "popen", "dlopen"]);
  expect(stdout).toMatch(/^dlopen is not supported/);
  expect(() => loadProgram("prog.cpp")).toThrow("prog.cpp: C++ is not supported");
});
