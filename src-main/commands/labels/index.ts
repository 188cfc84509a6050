export const labelsCommands = {};
