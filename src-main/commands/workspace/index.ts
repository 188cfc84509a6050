export const workspaceCommands = {};
