import type { Selection } from '../state/selection.svelte.ts';
import type { Lines } from './lines.ts';
import type { Scroll } from './scroll.svelte.ts';

/** A pointer that moves less than this is clicking. */
const SLACK = 6;
const EDGE_SPEED = 0.4;

type Point = { x: number; y: number };

export interface Surface {
  readonly scroll: Scroll;
  readonly selection: Selection;
  /** The height of what stays above the samples. */
  readonly inset: number;
  readonly lines: Lines;
  readonly columnWidth: number;
}

/** Selects the samples under a dragged rectangle, and scrolls when it leaves the view. */
export class Drag {
  /** In the content's own coordinates. */
  box = $state.raw<{ left: number; top: number; right: number; bottom: number } | null>(null);
  readonly #surface: () => Surface;

  constructor(surface: () => Surface) {
    this.#surface = surface;
  }

  #inView({ clientX, clientY }: PointerEvent): Point {
    const { scroll, inset } = this.#surface();
    const { left = 0, top = 0 } = scroll.element?.getBoundingClientRect() ?? {};
    return { x: clientX - left, y: clientY - top - inset };
  }

  /** Follows a press until it is let go; calls `onclick` if it never became a drag. */
  start(press: PointerEvent, onclick: () => void): void {
    const { scroll, selection, inset } = this.#surface();
    const inContent = ({ x, y }: Point): Point => ({ x: x + scroll.left, y: y + scroll.top });
    let pointer = this.#inView(press);
    const origin = inContent(pointer);
    const stop = new AbortController();
    const update = (): void => {
      const now = inContent(pointer);
      if (!this.box && Math.hypot(now.x - origin.x, now.y - origin.y) < SLACK) return;
      if (!this.box)
        selection.anchorAt(selection.cursor, press.ctrlKey || press.metaKey || press.shiftKey);
      this.#select(origin, now);
    };
    const creep = (): void => {
      if (stop.signal.aborted) return;
      const height = (scroll.element?.clientHeight ?? 0) - inset;
      const beyond = Math.min(0, pointer.y) + Math.max(0, pointer.y - height);
      if (this.box && beyond !== 0) {
        scroll.to(scroll.top + beyond * EDGE_SPEED);
        update();
      }
      requestAnimationFrame(creep);
    };
    const move = (event: PointerEvent): void => {
      pointer = this.#inView(event);
      update();
    };
    const finish = ({ type }: PointerEvent): void => {
      stop.abort();
      if (!this.box && type === 'pointerup') onclick();
      this.box = null;
    };
    addEventListener('pointermove', move, { signal: stop.signal });
    addEventListener('pointerup', finish, { signal: stop.signal });
    addEventListener('pointercancel', finish, { signal: stop.signal });
    creep();
  }

  #select(a: Point, b: Point): void {
    const { lines, columnWidth, selection } = this.#surface();
    const [left, right] = [Math.min(a.x, b.x), Math.max(a.x, b.x)];
    const [top, bottom] = [Math.min(a.y, b.y), Math.max(a.y, b.y)];
    this.box = { left, top, right, bottom };
    const { padding, perLine } = lines.metrics;
    const [first, last] = [left, right].map((x) =>
      Math.max(0, Math.min(Math.floor((x - padding) / columnWidth), perLine - 1)),
    );
    const isUnder = (index: number): boolean => {
      const { y, column } = lines.placeOf(index);
      return column >= first && column <= last && y <= bottom && y + lines.metrics.lineHeight > top;
    };
    selection.place(lines.indexAt(b.y, b.x < a.x ? first : last));
    void selection.selectRange(lines.indexAt(top, 0), lines.indexAt(bottom, perLine) + 1, isUnder);
  }
}
