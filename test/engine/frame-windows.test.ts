import { join } from "node:path";
import { expect, test } from "vitest";
import { ENGINES, program, runProgram } from "../support/machine.ts";
import { eventsIn, expectSameEvents } from "../support/random-run.ts";
import { workspace } from "../support/tadb.ts";

// The stack grows over several pages, so some frames and argument lists lie across two.
const SOURCE = `
static int descend(int depth, int weight)
{
    long long wide = depth;
    int sum = 0;
    char pad[5] = {1};
    for (int i = 0; i < 3; i++)
        sum += weight * i + (int)wide + pad[0];
    return depth == 0 ? sum : sum + descend(depth - 1, weight + 1);
}

int main(void) { return descend(250, 0) % 250; }
`;

test("frames that lie across pages give the same events when translated", async () => {
  const { folder } = workspace();
  const events = [];
  for (const [name, hot] of Object.entries(ENGINES)) {
    const journal = join(folder, name);
    const { status } = await runProgram(program(SOURCE), { journal, tuning: { hot } });
    // Each of the 251 levels adds 3 * (weight + depth) + 3, which is 753.
    expect(status).toBe((251 * 753) % 250);
    events.push(eventsIn(journal));
  }
  expectSameEvents(events[1], events[0]);
});
