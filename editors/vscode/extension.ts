import { existsSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { debug, DebugAdapterExecutable, type ExtensionContext, workspace } from "vscode";

/** What F5 does where there is no launch.json. */
const THIS_FILE = { type: "tadb", request: "launch", name: "tadb", program: "${file}" };

/** VS Code says nothing if an adapter cannot be started. */
function locate(command: string, folder: string = "."): string {
  const folders = /[\\/]/.test(command) ? [folder] : (process.env.PATH ?? "").split(delimiter);
  const path = folders.map((each) => resolve(each, command)).find(existsSync);
  if (path === undefined) throw new Error(`Cannot find ${command}. Install tadb, or set tadb.path.`);
  return path;
}

export function activate({ subscriptions }: ExtensionContext): void {
  subscriptions.push(
    debug.registerDebugConfigurationProvider("tadb", {
      resolveDebugConfiguration: (_, given) => (given.request ? given : { ...given, ...THIS_FILE }),
    }),
    debug.registerDebugAdapterDescriptorFactory("tadb", {
      createDebugAdapterDescriptor({ workspaceFolder }) {
        const options = { cwd: workspaceFolder?.uri.fsPath };
        const tadb = locate(workspace.getConfiguration("tadb").get("path") || "tadb", options.cwd);
        return tadb.endsWith(".js")
          ? new DebugAdapterExecutable("node", [tadb, "dap"], options)
          : new DebugAdapterExecutable(tadb, ["dap"], options);
      },
    }),
  );
}
