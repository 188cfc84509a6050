export const splitsCommands = {};
