import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { commands, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export async function activate(): Promise<void> {
  const settings = workspace.getConfiguration("precedent");
  const command = settings.get<string>("path", "precedent");
  try {
    await promisify(execFile)(command, ["--version"]);
  } catch (error) {
    // This is not awaited, since the message may stay open for as long as the editor does.
    void reportUnusable(command, error as NodeJS.ErrnoException);
    return;
  }
  client = new LanguageClient(
    "precedent",
    { command, args: ["lsp"] },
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

// The client's own message would only say that it could not connect to the server.
async function reportUnusable(command: string, error: NodeJS.ErrnoException): Promise<void> {
  const problem = error.code === "ENOENT" ? "was not found" : `does not run (${error.message})`;
  const advice = "Install precedent, or set precedent.path to it, and then reload the window.";
  const openSettings = "Open Settings";
  const choice = await window.showErrorMessage(
    `The command "${command}" ${problem}. ${advice}`,
    openSettings,
  );
  if (choice === openSettings) {
    await commands.executeCommand("workbench.action.openSettings", "precedent.path");
  }
}
