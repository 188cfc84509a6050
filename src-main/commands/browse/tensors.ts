import { z } from 'zod';
import { getTensor, type Frame } from '../../frame/frame.ts';
import type { TensorColumn } from '../../frame/tensor.ts';
import { projectCommand } from '../define.ts';
import type { Thumbnail } from './depict.ts';
import { position } from './fields.ts';

/** Without a name, the tensor is `x`, or else the first. */
function chooseTensor(frame: Frame, name: string | undefined): TensorColumn | undefined {
  if (name !== undefined) return getTensor(frame, name);
  return frame.tensors.find((tensor) => tensor.name === 'x') ?? frame.tensors.at(0);
}

export const thumbnails = projectCommand({
  summary: 'Draw small pictures of samples',
  windowOnly: true,
  input: z.object({
    rows: z.array(position).max(1000),
    tensor: z.string().optional(),
    side: z.number().int().min(16).max(1024),
  }),
  run: async ({ project }, { rows, tensor: name, side }): Promise<{ thumbnails: Thumbnail[] }> => {
    const { thumbnailsOf } = await import('./depict.ts');
    const tensor = chooseTensor(project.state.frame, name);
    if (!tensor) return { thumbnails: rows.map(() => ({ form: 'none' })) };
    return { thumbnails: await thumbnailsOf(project, tensor, rows, side) };
  },
});

export const display = projectCommand({
  summary: "Give what a viewer needs to show one of a sample's tensors",
  windowOnly: true,
  input: z.object({
    row: position,
    tensor: z.string().optional(),
    across: position.optional(),
    at: z.array(position.nullable()).optional(),
    overlay: z
      .string()
      .optional()
      .describe('a mask; by default the first that fits, and "" for none'),
  }),
  run: async ({ project }, { row, tensor: name, overlay, ...cut }) => {
    const { displayOf, maskOf } = await import('./display.ts');
    const { masksFor } = await import('./look.ts');
    const { frame } = project.state;
    const tensor = chooseTensor(frame, name);
    const info = row < frame.length ? tensor?.info(row) : null;
    if (!tensor || !info) return { display: null, masks: [], mask: null };
    const masks = masksFor(frame.tensors, tensor, row);
    const mask = masks.find((other) => other.name === overlay) ?? masks.at(0);
    return {
      display: await displayOf(tensor, row, info, cut),
      masks: masks.map((other) => other.name),
      mask: mask && overlay !== '' ? await maskOf(mask, row, info, cut) : null,
    };
  },
});
