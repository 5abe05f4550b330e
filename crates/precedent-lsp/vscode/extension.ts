import { workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export async function activate(): Promise<void> {
  const settings = workspace.getConfiguration("precedent");
  client = new LanguageClient(
    "precedent",
    { command: settings.get<string>("path", "precedent"), args: ["lsp"] },
    {
      documentSelector: ["swift", "carbon", "prec"],
      initializationOptions: { inlayHints: settings.get<string>("inlayHints") },
      synchronize: { configurationSection: "precedent" },
    },
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
