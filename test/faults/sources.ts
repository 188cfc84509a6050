import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Writes a synthetic array with its table, and gives the flags that import them. */
export function writeSources(folder: string, name: string, count: number, width = 256): string[] {
  const fields = `{'descr': '<i4', 'fortran_order': False, 'shape': (${count}, ${width}), }`;
  const header = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${fields.padEnd(117)}\n`, 'latin1');
  const data = Int32Array.from({ length: count * width }, (_, i) => i * name.length);
  const lines = Array.from({ length: count }, (_, n) => `${name}-${n},c${n % 3},${n}\n`);
  const [x, table] = [join(folder, `${name}.npy`), join(folder, `${name}.csv`)];
  writeFileSync(x, Buffer.concat([header, Buffer.from(data.buffer)]));
  writeFileSync(table, `id,label,n\n${lines.join('')}`);
  return ['--x', x, '--metadata', table];
}
