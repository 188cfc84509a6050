export const duplicatesCommands = {};
