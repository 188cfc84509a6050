/** Browsers cut an element off near 33 million device pixels; this is safe on any screen. */
const TALLEST = 6_000_000;
const WHEEL_LINE = 40;

/**
 * Scrolls content of any height. Past the browser's limit the element is shorter than the content:
 * the scroll bar then stands for the whole, while the wheel and the keys still move by exact pixels.
 */
export class Scroll {
  element = $state<HTMLElement>();
  /** The content's height at the top of the view. */
  top = $state(0);
  left = $state(0);
  #scrollTop = $state(0);
  readonly #sizes: () => { content: number; view: number };

  constructor(sizes: () => { content: number; view: number }) {
    this.#sizes = sizes;
  }

  get elementHeight(): number {
    return Math.min(this.#sizes().content, TALLEST);
  }

  /** What to take from a height in the content, to place it in the element. */
  get shift(): number {
    return this.#isScaled ? this.top - this.#scrollTop : 0;
  }

  get #isScaled(): boolean {
    return this.#sizes().content > TALLEST;
  }

  get #room(): { content: number; element: number } {
    const { content, view } = this.#sizes();
    return {
      content: Math.max(0, content - view),
      element: Math.max(0, this.elementHeight - view),
    };
  }

  to(top: number): void {
    const room = this.#room;
    this.top = Math.round(Math.max(0, Math.min(top, room.content)));
    if (!this.element) return;
    this.element.scrollTop = this.#isScaled ? (this.top / room.content) * room.element : this.top;
    this.#scrollTop = this.element.scrollTop;
  }

  readonly onscroll = (): void => {
    const { scrollTop = 0, scrollLeft = 0 } = this.element ?? {};
    this.left = scrollLeft;
    if (scrollTop === this.#scrollTop) return;
    const room = this.#room;
    const share = scrollTop >= room.element - 1 ? 1 : scrollTop / room.element;
    this.top = Math.round(this.#isScaled ? share * room.content : scrollTop);
    this.#scrollTop = scrollTop;
  };

  /** An attachment. Only a scaled element listens, since a listener slows the browser's own scrolling. */
  readonly takeWheel = (element: HTMLElement): (() => void) | undefined => {
    if (!this.#isScaled) return undefined;
    const turn = (event: WheelEvent): void => {
      if (event.ctrlKey || event.shiftKey) return;
      event.preventDefault();
      const unit = [1, WHEEL_LINE, this.#sizes().view][event.deltaMode];
      element.scrollLeft += event.deltaX * unit;
      this.to(this.top + event.deltaY * unit);
    };
    element.addEventListener('wheel', turn, { passive: false });
    return () => element.removeEventListener('wheel', turn);
  };
}
