// The little of VS Code's interface that the extension uses.
declare module "vscode" {
  export interface ExtensionContext {
    readonly subscriptions: object[];
  }

  export type DebugConfiguration = Readonly<Record<string, unknown>>;

  export class DebugAdapterExecutable {
    constructor(command: string, args: string[], options: { cwd?: string });
  }

  export const workspace: {
    getConfiguration(section: string): { get(key: string): string | undefined };
  };

  export const debug: {
    registerDebugConfigurationProvider(
      type: string,
      provider: { resolveDebugConfiguration(folder: unknown, given: DebugConfiguration): DebugConfiguration },
    ): object;
    registerDebugAdapterDescriptorFactory(
      type: string,
      factory: {
        createDebugAdapterDescriptor(session: {
          workspaceFolder?: { uri: { fsPath: string } };
        }): DebugAdapterExecutable;
      },
    ): object;
  };
}
