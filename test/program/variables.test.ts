import { beforeAll, describe, expect, test } from "vitest";
import { FrameView } from "../../src/program/frame-view.ts";
import { wordReader } from "../../src/program/frames.ts";
import { programOf } from "../../src/program/program.ts";
import { plain, sizeOf } from "../../src/program/types.ts";
import { staticVariableAt, variableAt } from "../../src/program/variable-names.ts";
import { toSourceText } from "../../src/toolchain/source.ts";
import { program as build } from "../support/machine.ts";
import { stopAt } from "./moments.ts";

// `places` holds addresses as the program itself computes them.
const SOURCE = `#include <pthread.h>
#include <stdlib.h>
typedef const struct account { int id; long long balance; unsigned open : 1, kind : 7, rest : 24; struct account *next; } account_t;
enum colour { RED, BLUE = -5 };
struct account accounts[4];
static union { char bytes[8]; struct { short low, high; }; } mixed;
_Thread_local int own[2];
int größe = 11, shadow = 1;
void *places[12];
static int visit(int n, char small, float real, struct account copy) {
  static int calls = 3;
  int shadow = 2, grid[n][n + 1];
  _Alignas(64) int aligned;
  places[0] = &accounts[3].balance, places[1] = &mixed.high, places[2] = &own[1], places[3] = &calls;
  places[4] = &grid[1][2], places[5] = &aligned, places[6] = &small, places[7] = &real, places[8] = &copy.next;
  places[9] = malloc(4);
  {
    register int shadow = 3;
    return shadow; // here
  }
}
static void *work(void *unused) { visit(2, 'x', 1.5f, accounts[0]); return 0; }
int main(void) {
  struct { pthread_t thread; int results[3]; } job;
  places[10] = &job.results[2], places[11] = &own[0];
  pthread_create(&job.thread, 0, work, 0);
  return pthread_join(job.thread, 0);
}`;

let stop: ReturnType<typeof stopAt>;
beforeAll(() => void (stop = stopAt(build(toSourceText(SOURCE), "bänk.c"), "bänk.c", "// here")));

const meaningOf = (name: string) => stop.program.scopes.lookUp(name, stop.pc);
const view = () => new FrameView(stop.state, stop.thread, stop.frames[0]);
const wordAt = (address: number) => wordReader(stop.state, stop.thread)(address)!;
const addressOf = (name: string) => view().addressOf(meaningOf(name)!.variable)!;

test.each([
  [0, 8, "accounts[3].balance"],
  [0, 16, "accounts[3]"],
  [1, 2, "mixed.high"],
  [2, 4, "own[1]"],
  [3, 4, "calls"],
  [4, 4, "grid[1][2]"],
  [5, 4, "aligned"],
  [6, 1, "small"],
  [7, 4, "real"],
  [8, 4, "copy.next"],
  [9, 4, undefined],
  [10, 4, "job.results[2]"],
  [11, 4, "own[0]"],
])("place %i, %i bytes, is %s", (index, size, expected) => {
  const address = wordAt(addressOf("places") + 4 * index);
  expect(variableAt(stop.state, stop.thread, address, size)?.expression).toBe(expected);
});

test("variables come innermost first, and the innermost hides the others", () => {
  expect(
    stop.program.scopes
      .variablesAt(stop.pc)
      .map(({ name }) => name)
      .join(" "),
  ).toBe("shadow n small real copy calls shadow grid aligned");
  expect(["shadow", "n", "calls", "größe"].map((name) => wordAt(addressOf(name)))).toEqual([3, 2, 3, 11]);
  expect(meaningOf("größe")).toMatchObject({ variable: { file: "bänk.c", line: 8, role: "global" } });
  expect(meaningOf("job")).toBeUndefined();
});

test("a variable-length array has its present size", () =>
  expect(view().sizeOf(meaningOf("grid")!.variable)).toBe(24));

test("enumerators, typedefs, tags and routines are found by name", () => {
  const { scopes, symbols } = stop.program;
  const account = scopes.lookUpTag("struct", "account", stop.pc)!;
  expect(meaningOf("BLUE")).toMatchObject({ kind: "enumerator", value: -5n, type: { tag: "colour" } });
  expect(meaningOf("account_t")).toMatchObject({ type: { target: { qualifier: "const" } } });
  expect(plain(meaningOf("account_t")!.type)).toBe(account);
  expect(sizeOf(account)).toBe(20);
  expect(account.members.map(({ bits }) => bits?.width)).toEqual([undefined, undefined, 1, 7, 24, undefined]);
  expect(account.members[5].type.target).toBe(account);
  expect(meaningOf("main")).toMatchObject({
    address: symbols.named("_main", "global")!.value,
    type: { parameters: [] },
  });
});

describe("FORTRAN can be described", () => {
  const variable = (name: string, type: number, offset: number) =>
    `.variable ${JSON.stringify({ name, role: "global", type, line: 1, scope: 0, common: "blk", location: { kind: "symbol", name: "__blk_", offset } })}`;
  const source = `.language "fortran"
    .type 0,{"kind":"complex","name":"complex*8","size":8,"signed":true}
    .type 1,{"kind":"array","element":0,"lower":-1,"count":3}
    .type 2,{"kind":"array","element":1,"lower":1,"count":2,"columnMajor":true}
    .type 3,{"kind":"character","name":"character","size":1,"signed":false}
    .type 4,{"kind":"array","element":3,"lower":1,"count":5,"string":true}
    .scope 0,{"types":[]}
    ${variable("z", 2, 0)}
    ${variable("title", 4, 48)}
    .comm __blk_,56
    .globl _main
    _main: rtn`;

  test.each([
    [8, 8, "z(0,1)"],
    [40, 8, "z(1,2)"],
    [50, 1, "title"],
  ])("offset %i of a COMMON block", (offset, size, expected) => {
    const program = programOf(build(source, "blk.s"), "a.out");
    const block = program.symbols.named("__blk_", "global")!.value;
    expect(staticVariableAt(program, block + offset, size)?.expression).toBe(expected);
  });
});
