/** The last part of a path of any system. */
export function baseName(path: string): string {
  return path.split(/[\\/]/).findLast((part) => part !== '') ?? path;
}

export function projectName(folder: string): string {
  return baseName(folder).replace(/(?<=.)\.winnow$/, '');
}

export function joinPath(folder: string, name: string): string {
  const separator = /^([a-z]:|\\\\)/i.test(folder) ? '\\' : '/';
  return folder.endsWith(separator) ? folder + name : folder + separator + name;
}

export function isAbsolute(path: string): boolean {
  return /^([\\/]|[a-z]:[\\/]|~($|[\\/]))/i.test(path);
}
