import type { Browser } from "playwright-core";
import { CHROMIUM, launchChromium, settled, startViewer } from "../scripts/browser.ts";
import { buildWorkload, measureTadb, milliseconds, percentile, printTable } from "./measure.ts";

/** This makes 10^9 instructions. */
const ROUNDS = 1730;
const RUNS = 5;
const MIDDLE = 500_000_000;
const STEPS = 10;
/** For the browser to finish making its empty tab. */
const TAB_MILLISECONDS = 2000;
/** So many halvings take the whole run down to one instruction. */
const ZOOMS = 29;

interface Timings {
  readonly first: number;
  readonly full: number;
  readonly zooms: number[];
  readonly steps: number[];
}

async function visit(browser: Browser, folder: string): Promise<Timings> {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.waitForTimeout(TAB_MILLISECONDS);
  const start = performance.now();
  const viewer = await startViewer(folder, ["bank.tadb"]);
  try {
    await page.goto(viewer.url, { waitUntil: "commit" });
    const timeUntil = async (selector: string): Promise<number> => {
      await page.waitForFunction((wanted) => document.querySelector(wanted) !== null, selector);
      return performance.now() - start;
    };
    const [first, full] = [await timeUntil("#lanes.drawn"), await timeUntil('#lanes[aria-busy="false"]')];
    const timings: Timings = { first, full, zooms: [], steps: [] };
    await page.goto(`${viewer.url}#t=${MIDDLE}`);
    await settled(page, "#lanes, #panes");
    const press = async (key: string, part: string, path: string): Promise<void> => {
      await Promise.all([
        page.waitForResponse((answer) => answer.url().includes(path)),
        page.keyboard.press(key),
      ]);
      await page.waitForFunction((part) => document.querySelector(part)?.ariaBusy === "false", part);
    };
    for (let n = 0; n < STEPS; n++)
      timings.steps.push(await milliseconds(() => press("ArrowLeft", "#panes", "api/details")));
    for (let n = 0; n < ZOOMS; n++)
      timings.zooms.push(await milliseconds(() => press("+", "#lanes", "api/scene")));
    return timings;
  } finally {
    await page.close();
    await viewer.stop();
  }
}

export async function benchView(folder: string): Promise<void> {
  if (CHROMIUM === undefined) return console.log("view is not measured: it needs chromium\n");
  buildWorkload(folder, "bank");
  measureTadb(folder, ["record", "bank", String(ROUNDS)]);
  const browser = await launchChromium();
  const visits: Timings[] = [];
  try {
    while (visits.length < RUNS) visits.push(await visit(browser, folder));
  } finally {
    await browser.close();
  }
  const row = (what: string, times: readonly number[]): Record<string, string> => ({
    [`\`tadb view\`, bank ${ROUNDS}`]: what,
    "Median ms": percentile(times, 0.5).toFixed(0),
    "Worst ms": Math.max(...times).toFixed(0),
  });
  printTable([
    row(
      "From the command to the first picture",
      visits.map(({ first }) => first),
    ),
    row(
      "The same, to the picture in full detail",
      visits.map(({ full }) => full),
    ),
    row(
      "Zoom in by half, until redrawn",
      visits.flatMap(({ zooms }) => zooms),
    ),
    row(
      "A line back, until the panes show it",
      visits.flatMap(({ steps }) => steps),
    ),
  ]);
}
