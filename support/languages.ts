import { extname } from "node:path";

export type Language = "c" | "fortran" | "assembly";

const LANGUAGES: ReadonlyMap<string, Language> = new Map([
  [".c", "c"],
  [".i", "c"],
  [".s", "assembly"],
  ...[".f", ".for", ".ftn", ".f77", ".F", ".FOR", ".FTN", ".F77"].map((each) => [each, "fortran"] as const),
]);

/** Undefined for a file that is no source. */
export function languageOf(path: string): Language | undefined {
  return LANGUAGES.get(extname(path));
}
