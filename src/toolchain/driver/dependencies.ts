// The rules for make that -M and its kin write.
import { toSourceText } from "../source.ts";

export interface DependencyOptions {
  /** `instead` of other output (-M), or `beside` it (-MD). */
  when: "never" | "instead" | "beside";
  systemHeaders: boolean;
  /** An empty rule for each header, so that make survives its removal. */
  phony: boolean;
  file: string | undefined;
  targets: string[];
}

export function quoteForMake(path: string): string {
  return path.replace(/[ \t#]/g, "\\$&").replaceAll("$", "$$$$");
}

/** `files` are the source and then its headers. */
export function dependencyRule(
  usualTarget: string,
  files: readonly string[],
  options: DependencyOptions,
): string {
  const targets = options.targets.length > 0 ? options.targets : [quoteForMake(usualTarget)];
  const names = files.map(quoteForMake);
  const phony = options.phony ? names.slice(1).map((name) => `${name}:\n`) : [];
  return toSourceText(`${targets.join(" ")}: ${names.join(" \\\n ")}\n${phony.join("")}`);
}
