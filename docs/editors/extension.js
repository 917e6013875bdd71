// Starts `langx lsp` for VS Code, and again whenever its settings change.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.FileSystemWatcher} fileEvents */
async function start(fileEvents) {
  const settings = vscode.workspace.getConfiguration("langx");
  const command = settings.get("path", "") || "langx";
  client = new LanguageClient(
    "langx",
    "langx",
    { command, args: ["lsp"] },
    {
      documentSelector: ["langx", "langx-ae", "langx-machine"].flatMap((language) =>
        ["file", "untitled"].map((scheme) => ({ language, scheme })),
      ),
      synchronize: { fileEvents },
      initializationOptions: { free: settings.get("free"), letters: settings.get("letters") },
    },
  );
  try {
    await client.start();
  } catch {
    const advice = "Put langx on the PATH, or give its place in the setting langx.path.";
    void vscode.window.showWarningMessage(`"${command} lsp" did not start. ${advice}`);
  }
}

async function deactivate() {
  if (client?.isRunning()) await client.stop();
}

/** @param {vscode.ExtensionContext} context */
function activate(context) {
  const files = vscode.workspace.createFileSystemWatcher("**/*.{lx,machine}");
  let started = start(files);
  context.subscriptions.push(
    files,
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("langx"))
        started = started.then(deactivate).then(() => start(files));
    }),
  );
  return started;
}

module.exports = { activate, deactivate };
