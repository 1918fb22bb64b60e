import { debug, DebugAdapterExecutable, type ExtensionContext, workspace } from "vscode";

/** What F5 does where there is no launch.json. */
const THIS_FILE = { type: "tadb", request: "launch", name: "tadb", program: "${file}" };

export function activate({ subscriptions }: ExtensionContext): void {
  subscriptions.push(
    debug.registerDebugConfigurationProvider("tadb", {
      resolveDebugConfiguration: (_, given) => (given.request ? given : { ...given, ...THIS_FILE }),
    }),
    debug.registerDebugAdapterDescriptorFactory("tadb", {
      createDebugAdapterDescriptor({ workspaceFolder }) {
        const tadb = workspace.getConfiguration("tadb").get("path") || "tadb";
        const options = { cwd: workspaceFolder?.uri.fsPath };
        return tadb.endsWith(".js")
          ? new DebugAdapterExecutable("node", [tadb, "dap"], options)
          : new DebugAdapterExecutable(tadb, ["dap"], options);
      },
    }),
  );
}
