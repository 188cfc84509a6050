import type { DecodedArray, SchemaTree } from 'hyparquet';
import { blockLength, type Block, type Reporter } from '../table/block.ts';
import { MOST_NESTING } from '../table/limits.ts';
import type { Page } from './decode-pages.ts';
import { valuesBlock } from './decode-values.ts';

/** Whole rows of one leaf: the levels of its pages, and the values that are not missing. */
export class LeafRows {
  readonly #pages: Page[] = [];
  #count = 0;

  get count(): number {
    return this.#count;
  }

  add(page: Page): void {
    this.#pages.push(page);
    this.#count += page.definition.length;
  }

  levels(): Levels {
    return {
      repetition: Buffer.concat(this.#pages.map((page) => page.repetition)),
      definition: Buffer.concat(this.#pages.map((page) => page.definition)),
    };
  }

  values(leaf: SchemaTree, reporter: Reporter): Block {
    const dictionary = this.#pages.find((page) => page.dictionary)?.dictionary;
    const plain: DecodedArray[] = this.#pages.flatMap((page) =>
      page.dictionary ? [] : [page.values],
    );
    const from = valuesBlock(dictionary ? [dictionary, ...plain] : plain, leaf.element, reporter);
    if (!dictionary) return from;
    const picks = new Int32Array(this.#pages.reduce((sum, page) => sum + page.values.length, 0));
    let [at, next] = [0, dictionary.length];
    for (const { values, dictionary: isCoded } of this.#pages) {
      for (let i = 0; i < values.length; i++) {
        const pick = isCoded ? (values[i] as number) : next++;
        if (isCoded && pick >>> 0 >= dictionary.length)
          throw new Error('a dictionary position is out of range');
        picks[at++] = pick;
      }
    }
    return { kind: 'picked', picks, from };
  }
}

type Levels = { repetition: Uint8Array; definition: Uint8Array };

/** A level is an item of this node if it is defined this deep and repeats no deeper than this. */
type Scope = { definition: number; repetition: number; depth: number };

export function leavesOf(node: SchemaTree, above: SchemaTree[] = []): SchemaTree[][] {
  const path = [...above, node];
  return node.element.type ? [path] : node.children.flatMap((child) => leavesOf(child, path));
}

/** Turns the levels of a field's leaves into lists, structs and gaps. */
export class Assembly {
  readonly #rows: ReadonlyMap<SchemaTree, LeafRows>;
  readonly #levels = new Map<SchemaTree, Levels>();
  readonly #reporter: Reporter;

  constructor(field: SchemaTree, rows: readonly LeafRows[], reporter: Reporter) {
    const paths = leavesOf(field);
    this.#rows = new Map(paths.map((path, i) => [path[path.length - 1], rows[i]]));
    this.#reporter = reporter;
    paths.forEach((path, i) => {
      const levels = rows[i].levels();
      // Any leaf under a node has that node's shape.
      for (const node of path) if (!this.#levels.has(node)) this.#levels.set(node, levels);
    });
  }

  block(
    node: SchemaTree,
    scope: Scope = { definition: 0, repetition: 0, depth: 0 },
    wraps = false,
  ): Block {
    if (scope.depth > MOST_NESTING)
      throw this.#reporter.refuse(`more than ${MOST_NESTING} levels of nesting`);
    const kind = node.element.repetition_type;
    const inner = {
      definition: scope.definition + Number(kind !== 'REQUIRED'),
      repetition: scope.repetition + Number(kind === 'REPEATED'),
      depth: scope.depth + 1,
    };
    const content = this.#content(node, inner, wraps);
    const isFull = blockLength(content) === this.#levels.get(node)?.definition.length;
    if (kind === 'REQUIRED' || (kind !== 'REPEATED' && isFull)) return content;
    const offsets = this.#offsets(node, scope, inner);
    const length = offsets.length - 1;
    if (offsets[length] !== blockLength(content)) throw new Error('levels and values disagree');
    if (kind === 'REPEATED') return { kind: 'list', offsets, item: content };
    if (offsets[length] === length) return content;
    const picks = offsets
      .subarray(0, length)
      .map((start, i) => (offsets[i + 1] > start ? start : -1));
    return { kind: 'picked', picks, from: content };
  }

  /** For each item of `outer`, how many items of `inner` come before it. */
  #offsets(node: SchemaTree, outer: Scope, inner: Scope): Int32Array {
    const { repetition, definition } = this.#levels.get(node) ?? { repetition: [], definition: [] };
    const offsets = new Int32Array(definition.length + 1);
    let [outers, inners] = [0, 0];
    for (let i = 0; i < definition.length; i++) {
      if (repetition[i] <= outer.repetition && definition[i] >= outer.definition)
        offsets[outers++] = inners;
      if (repetition[i] <= inner.repetition && definition[i] >= inner.definition) inners++;
    }
    offsets[outers] = inners;
    return offsets.subarray(0, outers + 1);
  }

  /** `wraps` marks the repeated group of a LIST, which only holds the element. */
  #content(node: SchemaTree, scope: Scope, wraps: boolean): Block {
    const { element, children } = node;
    const rows = this.#rows.get(node);
    if (rows) return rows.values(node, this.#reporter);
    const meaning = element.logical_type?.type ?? element.converted_type ?? '';
    if (meaning === 'VARIANT') throw this.#reporter.refuse("Parquet's VARIANT type");
    const [only] = children.length === 1 ? children : [];
    if (only?.element.repetition_type === 'REPEATED' && /^(LIST|MAP)/.test(meaning)) {
      // Old writers named a group that is itself the element "array" or "…_tuple".
      return this.block(
        only,
        scope,
        meaning === 'LIST' && !/^array$|_tuple$/.test(only.element.name),
      );
    }
    if (only && wraps) return this.block(only, scope);
    const fields = children.map((child): [string, Block] => [
      child.element.name,
      this.block(child, scope),
    ]);
    const lengths = new Set(fields.map(([, block]) => blockLength(block)));
    if (lengths.size !== 1) throw new Error("a struct's fields differ in length");
    return { kind: 'struct', length: [...lengths][0], fields };
  }
}
