import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { crc32, deflateRawSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { npyHeader } from '../../src-main/formats/npy/header.ts';
import { bytesOf, type DType } from '../../src-main/frame/dtype.ts';
import { getColumn, getTensor } from '../../src-main/frame/frame.ts';
import { testProject } from '../support/project.ts';

export type Files = Record<string, string | Uint8Array>;

/** A picture of two pixels whose last byte is `shade`. */
export const pgm = (shade: number) => Buffer.from([...Buffer.from('P5 2 1 255\n'), 0, shade]);

export const npy = (dtype: DType, shape: number[], data: ArrayBufferView) =>
  Buffer.concat([npyHeader(dtype, shape), bytesOf(data)]);

/** Samples of two bytes, each ending in its shade. */
export const shadeArray = (...shades: number[]) =>
  npy('uint8', [shades.length, 2], Uint8Array.from(shades.flatMap((shade) => [0, shade])));

export function idx(shape: number[], values: number[]) {
  const sizes = Buffer.from(Uint32Array.from(shape).buffer).swap32();
  return Buffer.from([0, 0, 8, shape.length, ...sizes, ...values]);
}

/** `alter` may spoil an entry's fields, from its flags to its name's length. */
export function zip(
  files: Files,
  alter?: (name: string, fields: Buffer) => void,
  encoding = 'utf-8',
) {
  const [bodies, directory] = [[] as Buffer[], [] as Buffer[]];
  for (const [name, content] of Object.entries(files)) {
    const [bytes, path] = [Buffer.from(content), iconv.encode(name, encoding)];
    const packed = deflateRawSync(bytes);
    const fields = Buffer.alloc(24);
    fields.writeUInt16LE(8, 2);
    [crc32(bytes), packed.length, bytes.length, path.length].forEach((value, i) =>
      fields.writeUInt32LE(value, 8 + 4 * i),
    );
    alter?.(name, fields);
    const place = Buffer.alloc(14);
    place.writeUInt32LE(Buffer.concat(bodies).length, 10);
    bodies.push(Buffer.from('504b03041400', 'hex'), fields, path, packed);
    directory.push(Buffer.from('504b010214001400', 'hex'), fields, place, path);
  }
  const end = Buffer.alloc(22);
  end.write('504b0506', 'hex');
  for (const at of [8, 10]) end.writeUInt16LE(Object.keys(files).length, at);
  end.writeUInt32LE(Buffer.concat(directory).length, 12);
  end.writeUInt32LE(Buffer.concat(bodies).length, 16);
  return Buffer.concat([...bodies, ...directory, end]);
}

/** A project beside some files, with short ways to see what it holds. */
export function workspace(files: Files = {}) {
  const project = testProject();
  const path = (name: string) => join(project.root, name);
  const write = (more: Files) => {
    for (const [name, content] of Object.entries(more)) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
    }
  };
  write(files);
  return {
    ...project,
    path,
    write,
    names: () => project.state().frame.columns.map(({ name }) => name),
    column: (name: string) => getColumn(project.state().frame, name).toArray(),
    shades: (name = 'x') => {
      const tensor = getTensor(project.state().frame, name);
      return Array.from({ length: tensor.length }, (_, row) => tensor.bytes(row)?.at(-1) ?? null);
    },
  };
}

export function under(folder: string, files: Files): Files {
  return Object.fromEntries(
    Object.entries(files).map(([name, data]) => [`${folder}/${name}`, data]),
  );
}
