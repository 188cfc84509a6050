/** A line of the grid or the table: a group's heading, or `count` samples from index `start`. */
export type Line = {
  key: number;
  y: number;
  group: number;
  start: number;
  count: number;
  isHeading: boolean;
};

export type Metrics = {
  perLine: number;
  lineHeight: number;
  headingHeight: number;
  padding: number;
};

/** The last place in ascending `values` that is at most `value`. */
function floorIndex(values: readonly number[], value: number): number {
  let [low, high] = [0, values.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

const clamp = (value: number, most: number): number => Math.max(0, Math.min(value, most));

/** Where every sample of a view lies, from the sizes of its groups alone. */
export class Lines {
  readonly metrics: Metrics;
  readonly height: number;
  readonly #sizes: readonly number[];
  readonly #tops: number[] = [];
  readonly #starts: number[] = [];

  /** An ungrouped view is one group with no heading height. */
  constructor(sizes: readonly number[], metrics: Metrics) {
    this.metrics = metrics;
    this.#sizes = sizes.length > 0 ? sizes : [0];
    let [y, start] = [metrics.padding, 0];
    for (const size of this.#sizes) {
      this.#tops.push(y);
      this.#starts.push(start);
      y += metrics.headingHeight + Math.ceil(size / metrics.perLine) * metrics.lineHeight;
      start += size;
    }
    this.height = y + metrics.padding;
  }

  groupAt(y: number): number {
    return floorIndex(this.#tops, y);
  }

  /** The lines that show between two heights. */
  between(top: number, bottom: number): Line[] {
    const { perLine, lineHeight, headingHeight } = this.metrics;
    const lines: Line[] = [];
    for (let group = this.groupAt(top); this.#tops[group] < bottom; group++) {
      const [first, size] = [this.#starts[group], this.#sizes[group]];
      const origin = this.#tops[group] + headingHeight;
      if (headingHeight > 0 && origin > top)
        lines.push({
          key: -1 - group,
          y: this.#tops[group],
          group,
          start: first,
          count: size,
          isHeading: true,
        });
      for (let n = Math.max(0, Math.floor((top - origin) / lineHeight)); n * perLine < size; n++) {
        const [y, start] = [origin + n * lineHeight, first + n * perLine];
        if (y >= bottom) break;
        lines.push({
          key: start,
          y,
          group,
          start,
          count: Math.min(perLine, size - n * perLine),
          isHeading: false,
        });
      }
    }
    return lines;
  }

  placeOf(index: number): { y: number; column: number } {
    const { perLine, lineHeight, headingHeight } = this.metrics;
    const group = floorIndex(this.#starts, index);
    const offset = index - this.#starts[group];
    const y = this.#tops[group] + headingHeight + Math.floor(offset / perLine) * lineHeight;
    return { y, column: offset % perLine };
  }

  /** The nearest sample to a height and a column. A heading counts as its group's first line. */
  indexAt(y: number, column: number): number {
    const { perLine, lineHeight, headingHeight } = this.metrics;
    const group = this.groupAt(y);
    const last = this.#sizes[group] - 1;
    const line = Math.floor((y - this.#tops[group] - headingHeight) / lineHeight);
    const offset = clamp(line, Math.floor(last / perLine)) * perLine + clamp(column, perLine - 1);
    return this.#starts[group] + clamp(offset, last);
  }

  /** The sample that lies `count` lines below another, or above it. */
  step(index: number, count: number): number {
    const { lineHeight, headingHeight } = this.metrics;
    const { column } = this.placeOf(index);
    let found = index;
    for (let n = 0; n < Math.abs(count); n++) {
      const { y } = this.placeOf(found);
      const startsGroup = y - headingHeight === this.#tops[this.groupAt(y)];
      const above = y - 1 - (startsGroup ? headingHeight : 0);
      found = this.indexAt(count > 0 ? y + lineHeight : above, column);
    }
    return found;
  }
}
