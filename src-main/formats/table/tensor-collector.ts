import type { DType } from '../../frame/dtype.ts';
import { arrayInfo, TensorColumn, type TensorKind, type TensorParts } from '../../frame/tensor.ts';
import { inOrder } from '../decoder/in-order.ts';
import { checkLimit, isFileFault } from '../limits.ts';
import { blockLength, unpick, type Block } from './block.ts';
import { arrayReader } from './block-tensors.ts';
import { badTable } from './limits.ts';
import type { Problem, TableHost, TensorSink } from './types.ts';

/** Streams one field's arrays or embedded files into a sink, and notes the rows that have none. */
export class TensorCollector {
  readonly problems: Problem[] = [];
  readonly #file: string;
  readonly #field: string;
  readonly #host: TableHost;
  readonly #slots: number[] = [];
  #sink: TensorSink | null = null;
  #count = 0;
  #kind: TensorKind | null = null;

  constructor(file: string, field: string, host: TableHost) {
    [this.#file, this.#field, this.#host] = [file, field, host];
  }

  get isEmpty(): boolean {
    return this.#count === 0;
  }

  #append(...item: Parameters<TensorSink['append']>): void {
    (this.#sink ??= this.#host.createSink()).append(...item);
    this.#slots.push(this.#count++);
  }

  addArrays(block: Block, declared: { dtype?: DType | null; shape?: readonly number[] }): void {
    const reader = arrayReader(block, declared);
    for (let row = 0; row < blockLength(block); row++) {
      const array = reader ? reader.arrayAt(row) : 'uneven';
      if (!reader || array === 'uneven') {
        const problem = `row ${this.#slots.length + 1} of "${this.#field}" is not a whole array of numbers, as the others are`;
        throw badTable(
          this.#file,
          `${problem}. Read it as lists, with --types ${this.#field}=list.`,
        );
      }
      if (array === null) this.#slots.push(-1);
      else {
        checkLimit('rank', array.shape.length);
        this.#append(arrayInfo(reader.dtype, array.shape), array.bytes);
      }
    }
  }

  /** A file that cannot be read becomes a problem, and its row has no tensor. */
  async addFiles(block: Block): Promise<void> {
    const { inspectMedia } = await import('../media.ts');
    const { plain, placeOf } = unpick(block);
    const fileAt = (row: number): Uint8Array | undefined =>
      plain.kind === 'binary' ? plain.values[placeOf(row)] : undefined;
    const inspect = async (
      row: number,
    ): Promise<Awaited<ReturnType<typeof inspectMedia>> | Error | null> => {
      const bytes = fileAt(row);
      try {
        return bytes ? await inspectMedia(bytes) : null;
      } catch (error) {
        if (isFileFault(error)) return error;
        throw error;
      }
    };
    let row = 0;
    for await (const media of inOrder(blockLength(block), (i) => fileAt(i)?.length ?? 0, inspect)) {
      const bytes = fileAt(row++);
      if (media instanceof Error) {
        const file = `${this.#file}, row ${this.#slots.length + 1}, ${this.#field}`;
        this.problems.push({ file, reason: media.message });
      }
      if (!bytes || !media || media instanceof Error) this.#slots.push(-1);
      else {
        this.#kind ??= media.kind;
        this.#append(media.info, bytes);
      }
    }
  }

  finish(parts: Partial<TensorParts> & { name: string }): TensorColumn {
    return new TensorColumn({
      kind: this.#kind ?? 'array',
      ...parts,
      segments: this.#sink ? [this.#sink.finish()] : [],
      slots: this.#count === this.#slots.length ? null : Int32Array.from(this.#slots),
    });
  }
}
