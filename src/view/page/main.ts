import { messageOf } from "../../../support/errors.ts";
import { linkAddress } from "./address.ts";
import { ask, complain } from "./api.ts";
import { installCommands } from "./commands.ts";
import { byId, fill } from "./dom.ts";
import { followSearch, showFindings } from "./findings.ts";
import { showHeader } from "./header.ts";
import { showPanes } from "./panes.ts";
import { Pointer } from "./pointer.ts";
import { Store } from "./store.ts";
import { Timeline } from "./timeline.ts";

async function start(): Promise<void> {
  const store = new Store(await ask("run", {}));
  let isUsersOwn = linkAddress(store);
  for (const type of ["pointerdown", "keydown", "wheel", "hashchange"])
    addEventListener(type, () => (isUsersOwn = true), { capture: true, once: true, passive: true });
  if (!isUsersOwn)
    store.select(store.findings.find(({ sites }) => sites.some((site) => store.isAt(site)))?.id);

  const timeline = new Timeline(store);
  new Pointer(store, timeline);
  showHeader(store, () => timeline.redraw());
  showFindings(store);
  installCommands(store, timeline);
  await followSearch(store, showPanes(store)).catch(complain);

  // The page goes to what was found, unless the user has begun to look around.
  const [first] = store.findings;
  if (!isUsersOwn && first && first.kind !== "crash") store.visit(first);
  byId("findings").ariaBusy = "false";
}

start().catch((error: unknown) => fill(byId("explanation"), messageOf(error)));
