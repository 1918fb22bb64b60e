import type { Run, Scene } from "../protocol.ts";
import { byId, fill, make } from "./dom.ts";

const CROWDED = "There are too many hand-offs here to draw. Zoom in to see them.";

/** Says in a few words what is missing or guessed in the picture, and all of it on a click. */
export function showNotes({ warnings, lanes }: Run, scene: Scene, isCrowded: boolean): void {
  const notes = new Set([...warnings, ...lanes.notes, ...scene.notes, ...(isCrowded ? [CROWDED] : [])]);
  const gist = [
    warnings.length > 0 && "Part of the recording is lost",
    Object.values(scene.fidelity).includes("sampled")
      ? "Sampled: zoom in for exact detail"
      : isCrowded && "Zoom in for hand-offs",
  ].filter(Boolean);
  byId("notes").hidden = notes.size === 0;
  fill(byId("notes"), gist.join(" · ") || "Some detail is left out");
  fill(byId("all-notes"), ...[...notes].map((note) => make("li", "", note)));
}
