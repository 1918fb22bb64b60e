import { printable } from "../../../support/text.ts";
import { byId, counted, fill, grouped, say } from "./dom.ts";
import { forgetPalette } from "./pen.ts";
import type { Store } from "./store.ts";

function linkClock(store: Store): void {
  const [field, ruler] = [byId<HTMLInputElement>("time"), byId("ruler")];
  const { start, end } = store.run.lanes;
  const show = (): void => {
    field.value = grouped(store.position.time);
    ruler.ariaValueNow = `${store.position.time}`;
  };
  [ruler.ariaValueMin, ruler.ariaValueMax] = [`${start}`, `${end}`];
  field.style.width = `${grouped(end).length + 3}ch`;
  field.addEventListener("blur", show);
  field.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") field.blur();
    if (key !== "Enter") return;
    const typed = field.value.replace(/^\s*0t|[,_\s]/g, "");
    const time = /^\d+$/.test(typed) ? Number(typed) : NaN;
    if (!(time >= start && time <= end))
      return say(`a time is a whole number from ${grouped(start)} to ${grouped(end)}`);
    store.jumpTo({ time });
    ruler.focus();
  });
  store.on(["position"], show);
  show();
}

/** The system's theme holds until the button is pressed. */
function linkTheme(repaint: () => void): void {
  const [system, { style }] = [matchMedia("(prefers-color-scheme: dark)"), document.documentElement];
  const isDark = (): boolean => (style.colorScheme ? style.colorScheme === "dark" : system.matches);
  const apply = (): void => {
    fill(byId("theme"), isDark() ? "Light" : "Dark");
    forgetPalette();
    repaint();
  };
  byId("theme").addEventListener("click", () => {
    sessionStorage.setItem("theme", (style.colorScheme = isDark() ? "light" : "dark"));
    apply();
  });
  system.addEventListener("change", apply);
  style.colorScheme = sessionStorage.getItem("theme") ?? "";
  apply();
}

export function showHeader(store: Store, repaint: () => void): void {
  const { name, command, lanes } = store.run;
  document.title = `${printable(name)} · tadb`;
  fill(byId("name"), name);
  const jobs = lanes.jobs.length > 1 ? ` in ${counted(lanes.jobs.length, "job")}` : "";
  fill(
    byId("summary"),
    `${command} · ${counted(lanes.end - lanes.start, "instruction")} · ${counted(store.threads.size, "thread")}${jobs}`,
  );
  linkClock(store);
  linkTheme(repaint);
}
