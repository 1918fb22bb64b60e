// What a newcomer is told after a usual mistake, or about a usual bug.
import { expect, test } from "vitest";
import { workspace } from "../support/tadb.ts";

test("one file of several is refused with the remedy", () => {
  const { tadb } = workspace({
    "main.c": "int util(void); int main(void) { return util(); }",
    "net.c": "int socket(int, int, int); int main(void) { return socket(0, 0, 0); }",
    "util.c": "int util(void) { return 0; }",
  });
  expect(tadb(["run", "net.c"]).stderr).toMatch(/not supported\n$/);
  expect(tadb(["run", "main.c", "util.c"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^tadb: undefined symbol _util, .* built with tadb cc\n$/),
  });
});

test("explore shows the line at which each thread of a deadlock waits", () => {
  const { tadb } = workspace({
    "stuck.c": `#include <pthread.h>
pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
void *work(void *none) {
    pthread_mutex_lock(&lock);
    return none;
}
int main(void) {
    pthread_t worker;
    pthread_mutex_lock(&lock);
    pthread_create(&worker, 0, work, 0);
    pthread_join(worker, 0);
}`,
  });
  expect(tadb(["explore", "stuck.c"]).stdout).toContain(`schedule 1 fails: deadlock
  job 0/0 waits to join job 0/1, in main at stuck.c:11
      11  pthread_join(worker, 0);
  job 0/1 waits for mutex _lock, held by job 0/0, in work at stuck.c:4
      4  pthread_mutex_lock(&lock);
`);
  expect(JSON.parse(tadb(["explore", "--json", "stuck.c"]).stdout).failure).toMatchObject({
    details: ["job 0/0 waits to join job 0/1", "job 0/1 waits for mutex _lock, held by job 0/0"],
    waits: [
      { number: 0, line: 11, inside: "pthread_join" },
      { number: 1, line: 4, function: "work" },
    ],
  });
});
