export const inspectCommands = {};
