import { hash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import sharp from 'sharp';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { smallPictures } from '../../src-main/commands/import/small-pictures.ts';
import { decodeTensor, encodePng } from '../../src-main/formats/decode.ts';
import { DecoderPool } from '../../src-main/formats/decoder/pool.ts';
import { inspectMedia } from '../../src-main/formats/media.ts';
import { conformArray } from '../../src-main/formats/pictures/resample.ts';
import { privateMark } from '../../src-main/frame/file-marks.ts';
import { findMark } from '../../src-main/frame/marks.ts';
import { dataPath, lacks } from '../support/data.ts';
import { pgm, workspace } from './files.ts';

describe('the decoder pool', () => {
  const script = new URL('./faulty-decoder.ts', import.meta.url);
  const outcome = (pool: DecoderPool, bytes: Uint8Array) =>
    pool.run('decode', bytes, {}).then(
      ({ data }) => data[1],
      (error: Error) => error.message,
    );

  test('loses only the picture that crashes it', async () => {
    const pool = new DecoderPool({ script });
    const results = await Promise.all(
      [pgm(1), Buffer.from('crash'), pgm(2), pgm(3)].map((bytes) => outcome(pool, bytes)),
    );
    expect(results).toEqual([1, expect.stringContaining('crashed'), 2, 3]);
  });

  test('loses only the picture that hangs it', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const pool = new DecoderPool({ script, processes: 1 });
    const patienceEnds = async () => {
      vi.runOnlyPendingTimers();
      await new Promise(setImmediate);
    };
    expect(await outcome(pool, pgm(0))).toBe(0);
    const [hung, ...good] = [Buffer.from('hang'), pgm(1), pgm(2)].map((b) => outcome(pool, b));
    await patienceEnds();
    // These are tried again first, so the hanging one is under way once they are done.
    expect(await Promise.all(good)).toEqual([1, 2]);
    await patienceEnds();
    expect(await hung).toContain('hung');
  });

  test('blames no picture when it cannot start', async () => {
    const pool = new DecoderPool({ script: new URL('./absent.ts', import.meta.url) });
    await expect(pool.run('decode', pgm(1), {})).rejects.toMatchObject({ code: 'no-decoder' });
  });
});

test.skipIf(lacks(dataPath('pngsuite')))(
  'PngSuite gives its expected RGBA, and survives encodePng',
  async () => {
    const names = readdirSync(dataPath('pngsuite', 'png'));
    expect(names).toHaveLength(30);
    for (const name of names) {
      const bytes = readFileSync(dataPath('pngsuite', 'png', name));
      const { info } = await inspectMedia(bytes);
      const expected: unknown = JSON.parse(
        readFileSync(dataPath('pngsuite', 'json', name.replace('.png', '.json')), 'utf8'),
      );
      for (const file of [bytes, encodePng(await decodeTensor(info, bytes))]) {
        expect(
          Array.from((await decodeTensor(info, file, { channels: 4 })).data, Number).join(),
          name,
        ).toBe(String(expected));
      }
    }
  },
);

const noisy = () =>
  sharp(Buffer.from(Array.from({ length: 64 * 64 * 3 }, (_, i) => (i * i) % 251)), {
    raw: { width: 64, height: 64, channels: 3 },
  });

test.each(['jpeg', 'png', 'webp', 'gif', 'tiff'] as const)(
  'a cut %s is refused',
  async (format) => {
    const bytes = await noisy().toFormat(format).toBuffer();
    expect((await inspectMedia(bytes)).info).toMatchObject({ encoding: format });
    await expect(inspectMedia(bytes.subarray(0, bytes.length * 0.7))).rejects.toThrow(/cut short/);
  },
);

test('a photo that says where it was taken is marked', async () => {
  const placed = noisy().withExif({ IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 0/1' } });
  const { run, path, state } = workspace({
    'in/a.jpg': await placed.jpeg().toBuffer(),
    'in/b.pgm': pgm(1),
  });
  await run('import', { sources: [path('in')] });
  expect(findMark(state().frame, privateMark('x'))?.toArray()).toEqual(['location', null]);
});

test('small copies come from the import, and are the same when made again', async () => {
  const { run, path, state, runner, folder, write } = workspace({
    'in/a.pgm': pgm(10),
    'in/b.png': '',
    'in/c.pgm': pgm(200),
  });
  await run('import', { sources: [path('in')], link: true });
  const read = () =>
    Array.fromAsync(smallPictures(runner.open(folder), state().frame.tensors[0], [1, 0]));
  rmSync(path('in/c.pgm'));
  const cached = await read();
  expect(cached.map(({ digest }) => digest)).toEqual([
    hash('sha256', pgm(200)),
    hash('sha256', pgm(10)),
  ]);
  write({ 'in/c.pgm': pgm(200) });
  await run('compact', {});
  const pixelsOf = (all: typeof cached) => all.map(({ pixels }) => String([...(pixels ?? [])]));
  expect(pixelsOf(await read())).toEqual(pixelsOf(cached));
});

test('a plain array is cropped, padded or given channels', () => {
  const array = { dtype: 'uint8', shape: [1, 3], data: Uint8Array.of(1, 2, 3) } as const;
  const values = (options: Parameters<typeof conformArray>[1]) => [
    ...conformArray(array, options).data,
  ];
  expect(values({ resize: { width: 1, height: 1, fit: 'cover' } })).toEqual([2]);
  expect(values({ resize: { width: 3, height: 3, fit: 'contain' } })).toEqual([
    0, 0, 0, 1, 2, 3, 0, 0, 0,
  ]);
  expect(values({ channels: 4 }).slice(4, 8)).toEqual([2, 2, 2, 255]);
});
