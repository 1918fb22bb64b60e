import { statSync } from "node:fs";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { CHROMIUM, launchChromium, settled } from "../../scripts/browser.ts";
import { packagePath } from "../../support/files.ts";
import { studio, TICKETS } from "./recordings.ts";

const MARKUP = "<img src=x onerror=document.title=1><script>document.title=1</script>";

const FAMILY = `#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>
struct note { int size; const char *text; } notes[150] = {{1, "${MARKUP}"}};
int main(void) {
  puts(notes[0].text); puts("\\033[2J");
  fflush(stdout);
  if (fork() == 0) {
    notes[120].size = 7;
    *(volatile int *)0 = 1;
  }
  wait(NULL);
}`;

const CROWD = `#include <pthread.h>
int shared;
void *work(void *racing) { if (racing) shared++; return 0; }
int main(void) {
  static pthread_t threads[999];
  for (int n = 0; n < 999; n++) pthread_create(&threads[n], 0, work, n == 2 || n == 900 ? &n : 0);
  for (int n = 0; n < 999; n++) pthread_join(threads[n], 0);
}`;

test("the README's picture is small", () => {
  expect(statSync(packagePath("docs/view.png")).size).toBeLessThan(200_000);
});

if (CHROMIUM === undefined)
  process.stderr.write("The tests of tadb view's page are skipped: chromium is not on the PATH.\n");

describe.skipIf(CHROMIUM === undefined)("the page, in Chromium", () => {
  const { tadb, view } = studio();
  let browser: Browser;
  let tickets: string;
  let race;

  beforeAll(async () => {
    browser = await launchChromium();
    tickets = (await view("tickets", TICKETS, ["explore"])).url;
    [race] = JSON.parse(tadb(["races", "--json", "tickets.tadb"]).stdout).races;
  });
  afterAll(() => browser?.close());

  /** The test fails if the page reports an error or asks anyone but its own server. */
  async function visit(url: string) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    const faults: string[] = [];
    page.setDefaultTimeout(30_000);
    page.on("pageerror", ({ message }) => faults.push(message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on(
      "request",
      (request) => request.url().startsWith(url.split("#")[0]) || faults.push(request.url()),
    );
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    await settled(page);
    return page;
  }

  const eventually = <T>(look: () => T) => expect.poll(look, { timeout: 30_000, interval: 20 });
  const texts = (page: Page, selector: string) => page.locator(selector).allTextContents();
  const line = async (page: Page) => Number(await page.textContent("#source [aria-current] .number"));
  const address = (page: Page) =>
    Object.fromEntries(
      [...new URLSearchParams(new URL(page.url()).hash.slice(1))].map(([key, value]) => [key, Number(value)]),
    );
  const variable = (page: Page, name: string) =>
    page.getByRole("button", { name: new RegExp(`^${name} is `) });

  /** The colour of the lanes' canvas at a point of the window. */
  const pixel = (page: Page, x: number, y: number) =>
    page.locator("#picture").evaluate(
      (canvas: HTMLCanvasElement, [x, y]) => {
        const { left, top } = canvas.getBoundingClientRect();
        return `rgb(${canvas
          .getContext("2d")!
          .getImageData(x - left, y - top, 1, 1)
          .data.slice(0, 3)
          .join(", ")})`;
      },
      [x, y],
    );

  test("it opens on the race: both accesses, their lines, threads and locks, joined in the lanes", async () => {
    const page = await visit(tickets);
    expect(await texts(page, ".site .what")).toEqual([
      `thread 0/${race.first.thread} reads seats no lock`,
      `thread 0/${race.second.thread} writes seats holding seats_lock`,
    ]);
    expect(await texts(page, ".site .code")).toEqual([
      "if (seats > 0) { sell at tickets.c:11",
      "seats--; sell at tickets.c:13",
    ]);
    expect(await texts(page, ".involved .number")).toEqual(["11", "13"]);
    expect(await texts(page, "#labels .thread")).toEqual([
      "thread 0/0 main",
      "thread 0/1 sell",
      "thread 0/2 sell",
    ]);
    expect([await line(page), await variable(page, "seats").textContent()]).toEqual([11, "1"]);

    const alarms = [];
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme });
      const [first, second] = await Promise.all(
        (await page.locator(".flag").all()).map((flag) => flag.boundingBox()),
      );
      const alarm = await page
        .locator(".flag")
        .first()
        .evaluate((flag) => getComputedStyle(flag).backgroundColor);
      // Each access lies 31 pixels below the top of its flag, at the end that it flies from.
      await eventually(() =>
        pixel(page, (first!.x + first!.width + second!.x) / 2, (first!.y + second!.y) / 2 + 31),
      ).toBe(alarm);
      alarms.push(alarm);
    }
    expect(alarms[0]).not.toBe(alarms[1]);

    for (const width of [1440, 1024, 800]) {
      await page.setViewportSize({ width, height: 720 });
      await eventually(() => page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(
        width,
      );
    }
  });

  test("Tab goes through the page from top to bottom, and every stop has a name", async () => {
    const page = await visit(tickets);
    const stops: string[] = [];
    for (let n = 0; n < 40 && stops.at(-1) !== "registers-pane"; n++) {
      await page.keyboard.press("Tab");
      const focused = page.locator(":focus");
      expect(await focused.ariaSnapshot()).toMatch(/^- '?\w+ "/);
      stops.push(await focused.evaluate((stop) => stop.closest("section")?.id ?? "header"));
    }
    const panes = ["source", "variables", "stack", "output", "registers"].map((name) => `${name}-pane`);
    expect([...new Set(stops)]).toEqual(["header", "findings", "timeline", ...panes]);
  });

  test("keys step both ways, a value says who wrote it, and the address holds the moment", async () => {
    const page = await visit(tickets);
    for (const key of ["n", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft", "ArrowLeft"])
      await page.keyboard.press(key);
    await eventually(() => address(page).t).toBe(race.second.time + 1);
    await eventually(() => line(page)).toBe(14);
    await variable(page, "seats").click();
    await eventually(() => texts(page, "#who .what")).toEqual([`thread 0/${race.second.thread} wrote 1 → 0`]);
    await page.keyboard.press("Enter");
    await eventually(() => variable(page, "seats").textContent()).toBe("1");
    await eventually(() => address(page)).toMatchObject({
      t: race.second.time,
      thread: race.second.threadId,
    });

    const other = await visit(page.url());
    await page.goBack();
    await eventually(() => line(page)).toBe(14);
    expect(await line(other)).toBe(13);
    const registers = tadb(["replay", "tickets.tadb"], `0t${race.second.time}:g\n<pc=wx\n`).stdout;
    expect(registers).toContain(`(adb) ${await variable(other, "pc").textContent()}`);

    await page.keyboard.press("?");
    expect(await page.getByRole("dialog", { name: "Keys and mouse" }).textContent()).toContain(
      "Back or forward a line",
    );
  });

  test("scrubbing ends at the last place, however late answers come; zooming ends at one instruction", async () => {
    const page = await visit(`${tickets}#t=1000&from=1000&to=2000`);
    let delay = 300;
    await page.route("**/api/details*", (route) => void setTimeout(() => route.continue(), (delay /= 3)));
    const canvas = (await page.locator("#picture").boundingBox())!;
    const lane = (await page.locator(".lane").first().boundingBox())!;
    await page.mouse.move(canvas.x + 30, lane.y + 30);
    await page.mouse.down();
    await page.mouse.move(canvas.x + canvas.width / 2, lane.y + 30, { steps: 6 });
    await page.mouse.up();
    await settled(page);
    expect(await page.textContent("#where")).toBe("thread 0/0, blocked, in main at tickets.c:25");
    await eventually(() => address(page)).toMatchObject({ t: 1500, thread: 0 });

    for (let n = 0; n < 12; n++) await page.keyboard.press("+");
    await eventually(() => address(page)).toMatchObject({ from: 1500, to: 1501 });
    await page.getByRole("button", { name: "sold to Bob" }).click();
    await eventually(() => variable(page, "customer").count()).toBe(1);
    expect(await line(page)).toBe(15);
  });

  test("jobs have their own lanes, the crash is marked, and the recording's text stays text", async () => {
    const page = await visit((await view("<b>family", FAMILY)).url);
    expect(await texts(page, "#labels h3")).toEqual(
      [0, 1].map((job) => expect.stringContaining(`job ${job} <b>family.c`)),
    );
    expect(await texts(page, ".flag")).toEqual(["✕crashes · line 10"]);
    expect(await texts(page, ".printed")).toEqual([MARKUP, "^[[2J"]);
    expect(await page.textContent("#source")).toContain(MARKUP);

    await page.getByRole("button", { name: "Parts of notes", exact: true }).click();
    await page.getByRole("button", { name: "50 more…" }).click();
    expect(await variable(page, "notes › \\[0\\]").textContent()).toContain(MARKUP);
    await variable(page, "notes › \\[120\\]").click();
    await eventually(() => texts(page, "#who .place")).toEqual(["main at <b>family.c:9"]);
    expect(await page.locator("body img, body script").count()).toBe(0);
    expect(await page.title()).toBe("<b>family.tadb · tadb");
  });

  test("among 1,000 lanes the two that race are shown together, and all can be scrolled", async () => {
    const page = await visit((await view("crowd", CROWD)).url);
    expect(await page.locator(".lane").count()).toBe(2);
    await page.getByLabel("Only its threads").uncheck();
    await page.locator("#lanes").evaluate((lanes) => (lanes.scrollTop = lanes.scrollHeight));
    await settled(page);
    expect(await page.locator(".lane").count()).toBeLessThan(20);
    await page.locator(".thread").last().click();
    await eventually(() => address(page).thread).toBe(999);
  });
});
