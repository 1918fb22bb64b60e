// Writes the library's declarations, and refuses any that would name a type from inside tadb.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { packagePath } from "../support/files.ts";

mkdirSync(packagePath("dist/types/library"), { recursive: true });
const names = new Set(["index.ts"]);
for (const fileName of names) {
  const source = readFileSync(packagePath("src", fileName), "utf8");
  const { outputText, diagnostics = [] } = ts.transpileDeclaration(source, {
    fileName,
    reportDiagnostics: true,
  });
  for (const { messageText } of diagnostics)
    throw new Error(`src/${fileName}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
  for (const { fileName: imported } of ts.preProcessFile(outputText).importedFiles) {
    if (imported === "rxjs") continue;
    const path = posix.join(posix.dirname(fileName), imported);
    if (!imported.startsWith(".") || !path.startsWith("library/"))
      throw new Error(`src/${fileName} would make the types of ${imported} public`);
    names.add(path);
  }
  writeFileSync(
    packagePath("dist/types", fileName.replace(/\.ts$/, ".d.ts")),
    outputText.replace(/(from "\.[^"]+)\.ts"/g, '$1.js"'),
  );
}
