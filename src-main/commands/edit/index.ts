export const editCommands = {};
