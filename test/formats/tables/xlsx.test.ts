import { expect, test } from 'vitest';
import { zip } from '../../import/files.ts';
import { read } from './support.ts';

const sheet = (cells: string) => ({
  'xl/worksheets/sheet1.xml': `<worksheet><sheetData><row>${cells}</row></sheetData></worksheet>`,
});

test.each([
  ['a stray cell far away', zip(sheet('<c r="XFD1048576"><v>1</v></c>')), 'cell XFD1048576'],
  ['a wrong checksum', zip(sheet(''), (_, fields) => fields.writeUInt32LE(1, 8)), 'checksum'],
  ['a huge part', zip(sheet(''), (_, fields) => fields.writeUInt32LE(4e9, 16)), 'limit of 500 MB'],
  ['two sizes for one part', zip(sheet('')).fill(0x7f, 25, 26), 'sizes of a part disagree'],
  ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'old or password-protected'],
])('%s is refused before it is parsed', async (_, bytes, message) => {
  await expect(read(bytes, {}, 't.xlsx')).rejects.toThrow(message);
});
