import fc from "fast-check";
import { expect, test } from "vitest";
import { Machine } from "../../journal/state/machine.ts";
import { Condition, verdictOn } from "../../src/debugger/conditions.ts";
import { buildProgram } from "../../src/toolchain/build.ts";
import { SourceFile } from "../../src/toolchain/source.ts";
import { stopAt } from "../program/moments.ts";

const SOURCE = `
struct node { short v; int low : 3; unsigned high : 9; struct node *next; char tag[4]; } b = {-7, -2, 300, 0, "b"};
enum colour { RED = -1, BLUE = 4 } colour = BLUE;
_Thread_local int mine = 6;
int look(struct node *p, int n, double d) {
  unsigned u = 4000000000u; long long big = -5000000000; unsigned char c = 200; float f = 2.5; _Bool yes = 1;
  int grid[2][3] = {{1, 2, 3}, {4, 5, 6}}, zero = 0, row[n], *q = &grid[1][1];
  row[1] = 9;
  return n; // here
}
int main(void) { struct node a = {3, 3, 5, &b, "a"}; return look(&a, 3, -0.5); }
`;
const LEAVES =
  `n d u big c f yes zero mine colour RED 0 1 3 31 2.5 'a' -1 p->v p->low p->next->low b.high (*p).high
  p->next->next->v p->next->tag[0] grid[1][2] grid[zero][n-1] row[1] *q q[-1] *(q+1) (q-grid[0]) (p->next==&b)
  (p!=NULL) !p->next->next sizeof(row) $_thread`.split(/\s+/);
const OPERATORS = "+ - * / % & | ^ << >> < <= == != > >= && ||".split(" ");
const PREFIXES = ["-", "~", "!", "(char)", "(unsigned)", "(long long)", "(double)", "(float)", "(_Bool)"];

const { term } = fc.letrec<{ term: string }>((tie) => ({
  term: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...LEAVES),
    fc.tuple(tie("term"), fc.constantFrom(...OPERATORS), tie("term")).map((parts) => `(${parts.join(" ")})`),
    fc.tuple(fc.constantFrom(...PREFIXES), tie("term")).map((parts) => `(${parts.join(" ")})`),
  ),
}));

test("a compiled condition agrees with the evaluator", () => {
  const { state, thread } = stopAt(buildProgram(new SourceFile("a.c", SOURCE)), "a.c", "// here");
  const machine = new Machine();
  machine.restore(state);
  const verdicts = new Set<unknown>();
  fc.assert(
    fc.property(term, fc.constantFrom("<", "==", ">"), term, (left, relation, right) => {
      for (const condition of [left, `${left} ${relation} ${right}`]) {
        const verdict = verdictOn(condition, { state, thread, frame: 0 });
        verdicts.add(verdict);
        const holds = new Condition({ kind: "line", place: "", condition }).holds(machine, thread);
        expect(holds, condition).toBe(verdict !== false);
      }
    }),
    { seed: 1, numRuns: 400 },
  );
  expect([...verdicts]).toEqual(expect.arrayContaining([true, false, "division by zero"]));
});
