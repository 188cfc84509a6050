import { createHash, type Hash } from 'node:crypto';
import type { Column } from './column.ts';
import { isAllMissing } from './combine.ts';
import { bytesOf } from './dtype.ts';
import type { Frame } from './frame.ts';
import { canonicalJson, compareText } from './json.ts';
import { isFileMark } from './file-marks.ts';
import { SOURCES } from './marks.ts';
import type { TensorColumn, TensorInfo } from './tensor.ts';
import { valueKey } from './value.ts';
import type { Vector } from './vector.ts';

const digests = new WeakMap<object, string>();

function digestOnce(owner: object, feed: (hash: Hash) => void): string {
  let digest = digests.get(owner);
  if (digest === undefined) {
    const hash = createHash('sha256');
    feed(hash);
    digests.set(owner, (digest = hash.digest('hex')));
  }
  return digest;
}

/** A hash of the values alone, whatever the dictionary's order or its unused entries. */
function vectorDigest(vector: Vector): string {
  return digestOnce(vector, (hash) => {
    hash.update(vector.type);
    if (vector.layout === 'numbers') {
      // NaN has many bit patterns.
      hash.update(bytesOf(vector.numbers.map((number) => (Number.isNaN(number) ? NaN : number))));
      return;
    }
    const firstSeen = new Int32Array(vector.dictionary.length).fill(-1);
    const used: string[] = [];
    const codes = vector.codes.map((code) => {
      if (code < 0) return -1;
      if (firstSeen[code] < 0) firstSeen[code] = used.push(valueKey(vector.dictionary[code])) - 1;
      return firstSeen[code];
    });
    hash.update(bytesOf(codes));
    for (let at = 0; at < used.length; at += 4096)
      hash.update(used.slice(at, at + 4096).join('\n'));
  });
}

const BLOCK_BYTES = 1 << 20;

function tensorDigest(tensor: TensorColumn): string {
  return digestOnce(tensor, (hash) => {
    const forms = createHash('sha256');
    let block = new Uint8Array(BLOCK_BYTES);
    let [filled, lastForm] = [0, ''];
    let lastInfo: TensorInfo | null | undefined;
    for (let row = 0; row < tensor.length; row++) {
      const place = tensor.locate(row);
      const info = place && place.segment.info(place.index);
      const form = info === lastInfo ? lastForm : canonicalJson(info);
      if (form !== lastForm) forms.update(`${row}${form}`);
      [lastInfo, lastForm] = [info, form];
      if (!place || !info) continue;
      if (filled + info.byteLength > block.length) {
        hash.update(block.subarray(0, filled));
        filled = 0;
        if (info.byteLength > block.length) block = new Uint8Array(info.byteLength);
      }
      place.segment.copy(place.index, 1, block, filled);
      filled += info.byteLength;
    }
    hash.update(block.subarray(0, filled)).update(forms.digest());
  });
}

/** A hash of content: values, tensors, tags, exclusions, attributes, roles and flags. */
export function fingerprint(frame: Frame): string {
  return digestOnce(frame, (hash) => {
    const describe = (column: Column): unknown => [
      column.name,
      column.attrs,
      vectorDigest(column.vector),
    ];
    const marks = frame.marks
      .filter(
        (mark) => mark.name !== SOURCES && !isFileMark(mark.name) && !isAllMissing(mark.vector),
      )
      .sort((a, b) => compareText(a.name, b.name));
    const { length, name, attrs, flags, roles } = frame;
    const tensors = frame.tensors.map((tensor) => [
      tensor.name,
      tensor.attrs,
      tensorDigest(tensor),
    ]);
    const columns = frame.columns.map(describe);
    hash.update(
      canonicalJson([length, name, attrs, flags, roles, columns, marks.map(describe), tensors]),
    );
  });
}
