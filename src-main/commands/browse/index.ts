export const browseCommands = {};
