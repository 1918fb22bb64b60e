export type Row = readonly (string | number)[];

export function printRow(row: Row): void {
  console.log(`| ${row.join(" | ")} |`);
}

/** Starts a Markdown table. */
export function printHeading(titles: Row): void {
  console.log();
  printRow(titles);
  console.log(`|${"---|".repeat(titles.length)}`);
}
