import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readTableFrame } from '../../../src-main/commands/table-fields.ts';
import { csvText } from '../../../src-main/formats/csv/write.ts';
import { valueToText } from '../../../src-main/frame/value.ts';
import { allPositions } from '../../../src-main/frame/vector.ts';
import { workspace } from '../../import/files.ts';
import { dataPath, lacks } from '../../support/data.ts';
import { frameOf } from '../../support/project.ts';
import { read } from './support.ts';

const column = (cells: string[], options = {}) =>
  read(`v,n\n${cells.map((cell) => `"${cell}",1\n`).join('')}`, options);

describe('the same table, however it is written', () => {
  const clean = 'name,score\nZoë,1.5\nAnn,-20.25\n';
  test.each([
    ['a byte-order mark', `\ufeff${clean}`],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['no last line end', clean.trimEnd()],
    ['tabs', clean.replaceAll(',', '\t')],
    ['pipes', clean.replaceAll(',', '|')],
    ['decimal commas', 'name;score\nZoë;1,5\nAnn;-20,25\n'],
    ['sep=', 'sep=;\nname;score\nZoë;1,5\nAnn;-20,25\n'],
    ['a title', `Results 2021\n\n${clean}`],
    ['a padded title', `Results,\n${clean}`],
    ['comments', `# made by a script\n# on Monday\n${clean}`],
    ['empty rows', '\nname,score\n\nZoë,1.5\n,\nAnn,-20.25\n\n'],
    ['padded headers', ' name , score\nZoë,1.5\nAnn, -20.25 \n'],
    ['spaces after commas', 'score, name\n1.5, Zoë\n-20.25, "Ann"\n'],
    ['quotes throughout', '"name","score"\n"Zoë","1.5"\n"Ann","-20.25"\n'],
    ['a delimiter at each end', 'name,score,\nZoë,1.5,\nAnn,-20.25,,\n'],
    ['UTF-16 with a mark', iconv.encode(clean, 'utf-16le', { addBOM: true })],
    ['UTF-16 without', iconv.encode(clean, 'utf-16be')],
    ['gzip', gzipSync(clean)],
  ])('%s', async (_, content) => {
    const { names, values } = await read(content);
    expect(Object.fromEntries(names.map((name, i) => [name, values[i]]))).toEqual({
      name: ['Zoë', 'Ann'],
      score: [1.5, -20.25],
    });
  });

  test.each([
    ['windows-1252', ['Zoë', 'São Paulo', '5 €', 'Größe']],
    ['windows-1250', ['Wałęsa', 'Białystok']],
    ['cp949', ['고양이', '강아지']],
    ['cp949', ['개', '새']],
    ['shift_jis', ['ねこ', '犬']],
    ['shift_jis', ['東京', '表示']],
    ['gb18030', ['这是一只猫', '小狗在睡觉']],
    ['windows-1251', ['Привет, это кошка', 'Собака спит на улице']],
  ])('%s is detected and named', async (encoding, texts) => {
    const content = `id,text\n${texts.map((text, i) => `${i},"${text}"\n`).join('')}`;
    const table = await read(iconv.encode(content, encoding));
    expect([table.encoding, table.values[1]]).toEqual([encoding, texts]);
    expect(table.notes).toContain(`read as ${encoding}`);
  });

  test('a code page that shows only late in the file', async () => {
    const table = await read(iconv.encode(`a\n${'plain\n'.repeat(100_000)}café\n`, 'latin1'));
    expect(table.values[0].at(-1)).toBe('café');
  });

  test.each(['utf-8', 'utf-16le', 'cp949'])('%s on disk, across chunk ends', async (encoding) => {
    const texts = Array.from({ length: 60_000 }, (_, i) => `고양이${i}`);
    const content = iconv.encode(`a\n${texts.join('\n')}`, encoding);
    const { path } = workspace({ 't.csv': content, 't.csv.gz': gzipSync(content) });
    for (const name of ['t.csv', 't.csv.gz']) {
      const { frame } = await readTableFrame(path(name), { encoding });
      expect(frame.columns[0].toArray().join()).toBe(texts.join());
    }
  });

  test.skipIf(lacks(dataPath('csv-spectrum')))('csv-spectrum', async () => {
    for (const file of readdirSync(dataPath('csv-spectrum/csvs'))) {
      const path = dataPath('csv-spectrum/json', file.replace('.csv', '.json'));
      const { frame } = await read(readFileSync(dataPath('csv-spectrum/csvs', file)));
      const rows = Array.from({ length: frame.length }, (_, row) =>
        Object.fromEntries(frame.columns.map((c) => [c.name, valueToText(c.get(row))])),
      );
      expect(rows, file).toEqual(JSON.parse(readFileSync(path, 'utf8')));
    }
  });
});

describe('types', () => {
  test.each([
    [['007', '7'], 'text', ['007', '7']],
    [['+4915112345678', '5'], 'text', ['+4915112345678', '5']],
    [
      ['1237649770260463687', '1237649770260463688'],
      'integer',
      ['1237649770260463687', '1237649770260463688'],
    ],
    [['1237649770260463687', '0.5'], 'text', ['1237649770260463687', '0.5']],
    [['1', 'NA', '', 'null', '#DIV/0!'], 'integer', [1, null, null, null, null]],
    [['1.0', '2', '1e3', '.5', '-inf'], 'float', [1, 2, 1000, 0.5, '-Infinity']],
    [['1e999', '1'], 'text', ['1e999', '1']],
    [['1,234.5', '12'], 'float', [1234.5, 12]],
    [['TRUE', 'false', 'NA'], 'boolean', [true, false, null]],
    [['NA', 'NA'], 'text', ['NA', 'NA']],
    [
      ['2021-03-04', 'None', '2021-03-04 10:00+02:00'],
      'date',
      ['2021-03-04', null, '2021-03-04T08:00:00Z'],
    ],
    [['03/04/2021', '25/04/2021'], 'date', ['2021-04-03', '2021-04-25']],
    [['03/04/2021 1:05 PM', '04/25/2021'], 'date', ['2021-03-04T13:05:00Z', '2021-04-25']],
    [['3 Apr 2021', 'April 5, 2021'], 'date', ['2021-04-03', '2021-04-05']],
    [['2021-02-30'], 'text', ['2021-02-30']],
  ])('%j is %s', async (cells, type, values) => {
    const table = await column(cells);
    expect([table.types[0], table.values[0]]).toEqual([type, values]);
  });

  test.each([
    [['US', 'NA', 'None'], '--missing NA,None', { missing: ['NA', 'None'] }, ['US', null, null]],
    [['03/04/2021'], '--date-order', { dateOrder: 'mdy' }, ['2021-03-04']],
    [['1,234', '5'], '--decimal', { decimal: '.' }, [1234, 5]],
    [['1,5', '2'], '--decimal', { decimal: ',' }, [1.5, 2]],
    [
      ['1', '2', '3', 'lost'],
      '"lost" in data row 4',
      { missing: ['lost', '2'] },
      [1, null, 3, null],
    ],
  ])('%j stays text, with a note on %s', async (cells, note, options, settled) => {
    const table = await column(cells);
    expect([table.values[0], table.notes]).toEqual([cells, expect.stringContaining(note)]);
    expect((await column(cells, options)).values[0]).toEqual(settled);
  });

  test('numbers that turn to text late keep their spelling', async () => {
    const { values, types } = await read(`a,b\n${'1.50,2\nNA,3\n'.repeat(100_000)}x,4\n`);
    expect([types, values[0].slice(-3), values[0][0]]).toEqual([
      ['text', 'integer'],
      ['1.50', 'NA', 'x'],
      '1.50',
    ]);
  });

  test('--types is obeyed or refused', async () => {
    const content = 'a,b,c\n1.50,007,"[1,2]"\n';
    const { values } = await read(content, { types: ['a=text', 'b=integer', 'c=list'] });
    expect(values).toEqual([['1.50'], [7], [[1, 2]]]);
    await expect(read(content, { types: ['a=integer'] })).rejects.toThrow('row 1 holds "1.50"');
    await expect(read(content, { types: ['z=text'] })).rejects.toThrow('no column "z"');
  });

  test('floats are the ones that Number gives', async () => {
    const digits = (least: number, most: number) =>
      fc.stringMatching(new RegExp(`^[0-9]{${least},${most}}$`));
    const written = fc
      .tuple(fc.nat(), digits(1, 21))
      .map(([whole, part]) => `${whole % 3 ? whole : 0}.${part}`);
    const double = fc.double({ noNaN: true, min: -1e9, max: 1e9 }).map(String);
    const texts = [
      ...fc.sample(fc.oneof(written, double), { numRuns: 20_000, seed: 1 }),
      '9007199254740993.0',
    ];
    expect((await read(`a\n${texts.join('\n')}`)).values[0]).toEqual(texts.map(Number));
  });
});

describe('headers', () => {
  test('repeats keep all data, and the real a.1 keeps its name', async () => {
    const { names, values, frame } = await read('a,a,b,a.1\n1,2,3,4\n');
    expect([names, values]).toEqual([
      ['a', 'a.2', 'b', 'a.1'],
      [[1], [2], [3], [4]],
    ]);
    expect(frame.columns[1].provenance.sources).toMatchObject([
      { file: 't.csv', column: 'a', position: 1 },
    ]);
  });

  test('any name is a name', async () => {
    const { names } = await read(',__proto__,constructor\n0,1,2\n');
    expect(names).toEqual(['column_1', '__proto__', 'constructor']);
  });

  test('a file without one is noticed', async () => {
    expect((await read('5.1,3.5,a\n4.9,3.0,b\n')).notes).toContain('--header-line 0');
    expect((await read('5.1,a\n4.9,b\n', { headerLine: 0 })).values[0]).toEqual([5.1, 4.9]);
  });

  test.each(['a/1.jpg,cat\na/2.jpg,dog\n', 'ann,31,f\nbob,45,m\n'])(
    'a first row like the others is noticed: %j',
    async (content) => expect((await read(content)).notes).toContain('--header-line 0'),
  );

  test('a file without one keeps its empty columns', async () => {
    expect((await read('1,,a\n2,,b\n', { headerLine: 0 })).names).toHaveLength(3);
  });

  test('spaces divide a text file of numbered names, and not one of words', async () => {
    const columnsOf = async (text: string) => (await read(text, { headerLine: 0 }, 't.txt')).values;
    expect(await columnsOf('a.jpg 0\nb.jpg 1\n')).toEqual([
      ['a.jpg', 'b.jpg'],
      [0, 1],
    ]);
    expect(await columnsOf('red fox\ngrey wolf\n')).toEqual([['red fox', 'grey wolf']]);
  });

  test('short rows and a totals row are reported', async () => {
    const { notes } = await read('a,b\nx,1\ny\nTotal,1\n');
    expect(notes).toMatch(/too few cells in line 3[^]*begins with "Total"/);
  });
});

test.each([
  ['too many cells', 'a,b\n"x\ny",2\n1,2,3\n', 'line 4: the row has 3 cells'],
  ['too many in every row', 'a,b\nx,y,z\nx,y,z\n', 'line 2: the row has 3 cells'],
  ['an unclosed quote', 'a,b\n1,2\n"x,2\n3,4\n', 'line 3: a quote opens'],
  ['one that a later quote seems to close', 'a,b\n"x,2\n3,"y"\n', 'line 2: a quote opens'],
  ['one in the header', '"a,b\n1,2\n', 'line 1: a quote opens'],
  [
    'a stray byte in UTF-8',
    Buffer.concat([Buffer.from('a\néèà\n'), Buffer.of(0xe9, 10)]),
    'line 3',
  ],
  ['a sign-in page', '<!DOCTYPE html>\n<html>\n', 'a web page'],
  ['a pointer', 'version https://git-lfs.github.com/spec/v1\noid sha256:0\n', 'git lfs pull'],
  ['an empty file', '', 'no header'],
  ['a binary file', Buffer.alloc(100, 1), 'not a text file'],
  ['cut gzip', gzipSync('a\n1\n').subarray(0, 15), 'gzip data is damaged'],
  ['too many columns', `${'a,'.repeat(100_001)}\n`, 'limit of 100,000'],
  ['too long a cell', `a\n${'x'.repeat(2 ** 24 + 1)}\n`, 'limit of 16 MB'],
])('%s is refused', async (_, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

describe('writing', () => {
  const write = (values: Parameters<typeof frameOf>[0], raw = false) => {
    const frame = frameOf(values);
    return [...csvText(frame.columns, allPositions(frame.length), { raw })].join('');
  };

  test('formulas are guarded unless raw', () => {
    const values = { '=h': ['=SUM(A1)', '@x', "'+y", '-5'], n: [-1, 2, 3, 4.5] };
    expect(write(values)).toBe("'=h,n\n'=SUM(A1),-1.0\n'@x,2.0\n''+y,3.0\n-5,4.5\n");
    expect(write(values, true)).toBe("=h,n\n=SUM(A1),-1.0\n@x,2.0\n'+y,3.0\n-5,4.5\n");
  });

  test('a row of missing values comes back', async () => {
    expect((await read(write({ a: [1, null, 2], b: [1, null, 2] }))).values[0]).toEqual([
      1,
      null,
      2,
    ]);
    expect((await read(write({ a: [1, null, 2] }))).values[0]).toEqual([1, null, 2]);
  });

  test('any text comes back, across chunk ends too', async () => {
    const unit = fc.constantFrom(...'ab"\',;\t\r\n =+-@é猫😀');
    const texts = fc.sample(fc.string({ unit, minLength: 1 }), { numRuns: 60_000, seed: 2 });
    const reversed = texts.map((text) => `x${text}`).reverse();
    expect((await read(write({ a: texts, b: reversed }))).values).toEqual([texts, reversed]);
  });
});
