import { existsSync, readFileSync, truncateSync } from 'node:fs';
import { crc32, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { decodeTensor } from '../../src-main/formats/decode.ts';
import type { Entry } from '../../src-main/formats/folder/entry.ts';
import { badFile, isFileFault } from '../../src-main/formats/limits.ts';
import { inspectMedia, kindByContent } from '../../src-main/formats/media.ts';
import { isColumn, readColumn } from '../../src-main/formats/npy/column.ts';
import { npyHeader } from '../../src-main/formats/npy/header.ts';
import { openArray, sampleBlocks } from '../../src-main/formats/npy/read.ts';
import { decodeBmp } from '../../src-main/formats/pictures/bmp.ts';
import { glanceAtJpeg } from '../../src-main/formats/pictures/jpeg/glance.ts';
import { pictureEncoding } from '../../src-main/formats/pictures/sniff.ts';
import { encodePng } from '../../src-main/formats/pictures/png.ts';
import { decodePnm } from '../../src-main/formats/pictures/pnm.ts';
import { listZip } from '../../src-main/formats/zip.ts';
import { elementCount, itemSize } from '../../src-main/frame/dtype.ts';
import { vectorLength } from '../../src-main/frame/vector.ts';
import { dataPath, lacks } from '../support/data.ts';
import { idx, npy, pgm, shadeArray, workspace, zip } from './files.ts';

const RUNS = Number(process.env.WINNOW_FUZZ_RUNS ?? 250);

function entryOf(bytes: Buffer): Entry {
  return {
    ...{ path: 'a', size: bytes.length, location: null },
    read: () => bytes,
    readAt: (position, length) => bytes.subarray(position, position + length),
    chunks: () => [bytes],
  };
}

/** Overwrites, inserts and cuts bytes in good files: each must be read whole or refused in words. */
async function fuzz(seeds: Buffer[], read: (bytes: Buffer) => unknown, reach = 400) {
  for (const seed of seeds) await read(seed);
  const value = fc.oneof(
    fc.nat(255),
    fc.constantFrom(0, 1, 255, 128, ...Buffer.from("0199,() '#-")),
  );
  const edit = fc.record({ at: fc.nat(reach), value, inserts: fc.nat(5).map((n) => n === 0) });
  const cut = fc.option(fc.nat(), { freq: 2 });
  let refused = 0;
  const property = fc.asyncProperty(
    fc.constantFrom(...seeds),
    fc.array(edit, { maxLength: 4 }),
    cut,
    async (seed, edits, end) => {
      let bytes = seed;
      for (const { at, value, inserts } of edits) {
        const start = at % seed.length;
        bytes = Buffer.concat([
          bytes.subarray(0, start),
          Buffer.of(value),
          bytes.subarray(start + Number(!inserts)),
        ]);
      }
      try {
        await read(bytes.subarray(0, end === null ? undefined : end % bytes.length));
      } catch (error) {
        if (!isFileFault(error)) throw error;
        refused++;
      }
    },
  );
  await fc.assert(property, { seed: 7, numRuns: RUNS, unbiased: true });
  expect(refused).toBeGreaterThan(0);
}

async function readArray(bytes: Buffer) {
  const array = openArray(entryOf(bytes));
  let total = 0;
  for await (const block of sampleBlocks(array)) total += block.length;
  expect(total).toBe(array.samples * array.sampleBytes);
  if (isColumn(array)) expect(vectorLength(await readColumn(array))).toBe(array.samples);
}

async function readMedia(bytes: Buffer) {
  if (kindByContent(bytes) === 'picture') return;
  const { info } = await inspectMedia(bytes);
  const { dtype, shape, data } = await decodeTensor(info, bytes);
  expect([dtype, shape, data.byteLength]).toEqual([
    info.dtype,
    info.shape,
    elementCount(shape) * itemSize(dtype),
  ]);
}

const readPixels = (decode: typeof decodePnm) => (bytes: Buffer) => {
  const { width, height, channels, data } = decode(bytes);
  expect(data.length).toBe(width * height * channels);
};

function bmp(bits: number, compression: number, width = 2, height = 2) {
  const file = Buffer.alloc(110, 1).fill(0, 0, 54);
  file.write('BM');
  Object.entries({ 10: 70, 14: 40, 18: width, 22: height, 28: bits, 30: compression }).forEach(
    ([at, value]) => file.writeUInt32LE(value, Number(at)),
  );
  return file.fill(0, 108, 109);
}

const retyped = (file: Buffer, from: string, to: string) =>
  Buffer.from(file.toString('latin1').replace(from, to), 'latin1');

describe('spoiled files', () => {
  test('npy', async () => {
    const [cube, line] = [
      npy('int16', [2, 3, 2], new Int16Array(12)),
      npy('int64', [2], BigInt64Array.of(65n, 66n)),
    ];
    const seeds = [cube, retyped(cube, 'False', 'True '), retyped(cube, '<', '>'), gzipSync(cube)];
    await fuzz(
      [
        ...seeds,
        ...["<i8', ", "<U2', ", "|S8', ", "<M8[D]',"].map((type) => retyped(line, "<i8', ", type)),
      ],
      readArray,
    );
    await fuzz(seeds.slice(0, 3), readMedia);
  });

  test('IDX', () =>
    fuzz([idx([2, 2, 2], [1, 2, 3, 4, 5, 6, 7, 8]), gzipSync(idx([2], [1, 2]))], readArray));

  test('PGM, PPM and PBM', () => {
    const texts = ['P2 2 2 15 #c\n1 2 3 4', 'P6 1 1 65535\nabcdef', 'P4 9 2\nabcd', 'P1 2 1 10'];
    return fuzz([pgm(1), ...texts.map((text) => Buffer.from(text))], readPixels(decodePnm));
  });

  test('BMP', () =>
    fuzz([bmp(24, 0), bmp(4, 0), bmp(8, 1), bmp(4, 2), bmp(32, 3)], readPixels(decodeBmp)));

  test('a JPEG that passes the quick check is one that libjpeg decodes', async () => {
    const data = Buffer.from(Array.from({ length: 70 * 66 * 3 }, (_, i) => (i * i) % 251));
    const image = () => sharp(data, { raw: { width: 70, height: 66, channels: 3 } });
    const seeds = await Promise.all(
      [image(), image().toColourspace('b-w')].map((one) => one.jpeg({ quality: 10 }).toBuffer()),
    );
    await fuzz(seeds, async (bytes) => {
      const glance = pictureEncoding(bytes) === 'jpeg' && glanceAtJpeg(bytes);
      if (!glance) throw badFile('Left to sharp.');
      const { info } = await sharp(bytes, { failOn: 'error' })
        .raw()
        .toBuffer({ resolveWithObject: true });
      expect([info.height, info.width]).toEqual(glance.shape.slice(0, 2));
    });
  });

  test('zip', () =>
    fuzz([zip({ 'a/b.pgm': pgm(1), 'c.npy': shadeArray(1) })], async (bytes) => {
      for (const entry of (await listZip(entryOf(bytes))).entries) {
        expect(Buffer.concat(await Array.fromAsync(entry.chunks()))).toEqual(entry.read());
      }
    }));

  test.skipIf(lacks(dataPath())).each([
    [
      'scipy-wav',
      [
        'test-8000Hz-le-3ch-5S-24bit-rf64.wav',
        'test-8000Hz-be-3ch-5S-24bit.wav',
        'test-8000Hz-le-1ch-1byte-ulaw.wav',
      ],
      130,
    ],
    ['nifti', ['functional.nii', 'example_nifti2.nii.gz'], 130],
    ['dicom', ['SC_rgb_small_odd.dcm', 'MR_small_implicit.dcm', 'MR_small_bigendian.dcm'], 1500],
  ])('%s', (folder, names, reach) =>
    fuzz(
      names.map((name) => readFileSync(dataPath(folder, name))),
      readMedia,
      reach,
    ),
  );
});

describe('input past a limit is refused by its header', () => {
  const hugePng = Buffer.from(encodePng({ dtype: 'uint8', shape: [1, 1], data: Uint8Array.of(0) }));
  for (const at of [16, 20]) hugePng.writeUInt32BE(20_000, at);
  hugePng.writeUInt32BE(crc32(hugePng.subarray(12, 29)), 29);
  const bomb = zip(
    Object.fromEntries(Array.from({ length: 300 }, (_, i) => [`${i}.pgm`, ''])),
    (_, fields) => fields.writeUInt32LE(4e9, 16),
  );

  test.each([
    ['a.pgm', 'P5 20000 20000 255\n', 'pixels in a picture'],
    ['a.bmp', bmp(8, 1, 20_000, 20_000), 'pixels in a picture'],
    ['a.png', hugePng, 'pixels in a picture'],
    ['a.npy', npyHeader('uint8', new Array<number>(33).fill(1)), 'axes in an array'],
    ['a.npy', Buffer.from('\x93NUMPY\x02\x00\xff\xff\xff\x7f', 'latin1'), 'bytes in an npy header'],
    ['a.npy', npyHeader('uint8', [1e14, 0]), 'samples in an array'],
    ['a.npy', npyHeader('float64', [1e9, 1e9]), 'its header promises'],
    ['a-images-idx3-ubyte.gz', gzipSync(idx([4e9, 28, 28], [])), 'its header promises'],
    ['a.zip', bomb, 'unpacked bytes in an archive'],
  ])('%s %#', async (name, bytes, limit) => {
    const { run, path, folder } = workspace({ [name]: bytes });
    await expect(run('import', { sources: [path(name)] })).rejects.toThrow(
      new RegExp(`^${name}: .*${limit}`),
    );
    expect(existsSync(folder)).toBe(false);
  });

  test('a sample of 3 GB', async () => {
    const { run, path } = workspace({ 'a.npy': npyHeader('uint8', [1, 3e9]) });
    truncateSync(path('a.npy'), 3e9 + 128);
    await expect(run('import', { x: path('a.npy') })).rejects.toThrow(/bytes in one sample/);
  });
});
