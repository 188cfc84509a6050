// For test/interop/test_arrays.py: writes each decoded tensor of a project as NAME-ROW.npy,
// and each picture's small copy as small-ROW.npy.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { smallPictures } from '../../src-main/commands/import/small-pictures.ts';
import { SMALL_SIDE } from '../../src-main/formats/pictures/pixels.ts';
import { decodeRows, type DecodeOptions } from '../../src-main/formats/decode.ts';
import { npyHeader } from '../../src-main/formats/npy/header.ts';
import { bytesOf } from '../../src-main/frame/dtype.ts';
import { allPositions } from '../../src-main/frame/vector.ts';
import { Project } from '../../src-main/store/project.ts';

const [folder, out, settings] = process.argv.slice(2);
const options = JSON.parse(settings) as DecodeOptions;
const project = new Project(folder);
for (const tensor of project.state.frame.tensors) {
  const rows = allPositions(tensor.length);
  for await (const { row, array, error } of decodeRows(tensor, rows, options)) {
    if (error) throw error;
    if (!array) continue;
    const { dtype, shape, data } = array;
    if (settings === '{}') {
      assert.deepEqual([dtype, shape], [tensor.info(row)?.dtype, tensor.info(row)?.shape]);
    }
    const file = Buffer.concat([npyHeader(dtype, shape), bytesOf(data)]);
    writeFileSync(join(out, `${tensor.name}-${row}.npy`), file);
  }
}
const [x] = project.state.frame.tensors;
if (x.kind === 'picture') {
  const header = npyHeader('uint8', [SMALL_SIDE, SMALL_SIDE, 3]);
  for await (const { row, pixels } of smallPictures(project, x, allPositions(x.length))) {
    assert(pixels);
    writeFileSync(join(out, `small-${row}.npy`), Buffer.concat([header, pixels]));
  }
}
project.close();
