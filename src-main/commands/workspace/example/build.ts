import { encodePng } from '../../../formats/pictures/png.ts';
import type { Attrs } from '../../../frame/attributes.ts';
import { Column } from '../../../frame/column.ts';
import { derive, type Frame } from '../../../frame/frame.ts';
import { TensorColumn } from '../../../frame/tensor.ts';
import { vectorOf } from '../../../frame/vector.ts';
import type { ProjectContext } from '../../define.ts';
import { SIZE } from './canvas.ts';
import { EFFECTS } from './effects.ts';
import { planExample } from './plan.ts';
import { paintScene } from './scene.ts';
import type { Fields, Sample } from './survey.ts';

const SHAPE = [SIZE, SIZE, 3];

const COLUMNS: Record<keyof Fields, Attrs> = {
  id: { description: 'The name of the picture' },
  label: { description: 'The kind of flower' },
  specimen: { description: 'The imagined plant; most were pictured more than once' },
  site: { description: 'The imagined place' },
  device: { description: 'The imagined camera' },
  year: { description: 'The year of the date' },
  season: { description: 'The season of the date' },
  date: { description: 'The imagined day of the picture' },
  temperature: { description: 'The imagined air temperature', unit: '°C' },
  prediction: { description: 'A synthetic prediction, drawn at random; no model made it' },
};

export function paintSample({ scene, effect }: Sample): Uint8Array {
  return effect ? EFFECTS[effect](paintScene(scene)) : paintScene(scene);
}

function pngOf(sample: Sample): Uint8Array {
  return encodePng({ dtype: 'uint8', shape: SHAPE, data: paintSample(sample) });
}

/** A few pictures that look well side by side. */
export function showcase(): Uint8Array[] {
  const { samples } = planExample();
  return [13, 4, 18, 3, 6, 11].map((row) => pngOf(samples[row]));
}

/** Paints the pictures into the project's tensor files, and gives the frame that names them. */
export function buildExample({ project, progress }: ProjectContext): Frame {
  const { samples } = planExample();
  const writer = project.tensorFiles.createWriter();
  samples.forEach((sample, done) => {
    progress('Painting synthetic pictures', done, samples.length);
    const png = pngOf(sample);
    writer.append({ dtype: 'uint8', shape: SHAPE, encoding: 'png', byteLength: png.length }, png);
  });
  const provenance = { sources: [], operations: ['example'], inputs: [] };
  return derive('example', [], {
    name: 'Synthetic flowers',
    attrs: {
      description:
        'A synthetic flower survey that Winnow generates, with faults planted in it. No picture or value is real.',
      creator: 'Winnow',
      licence: 'MIT',
      synthetic: true,
    },
    roles: { id: 'id', label: 'label' },
    columns: (Object.keys(COLUMNS) as (keyof Fields)[]).map((name) => {
      const vector = vectorOf(samples.map(({ fields }) => fields[name]));
      return Column.of(name, vector, { attrs: COLUMNS[name], provenance });
    }),
    tensors: [new TensorColumn({ name: 'x', kind: 'picture', segments: [writer.finish()] })],
  });
}
