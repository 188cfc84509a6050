import type { Tone } from '../controls/tones.ts';
import { isCancelled, messageOf } from './errors.ts';

const MOST_SHOWN = 4;

type ToastOptions = {
  tone?: Tone;
  action?: { label: string; run: () => unknown };
  /** A toast replaces the one before it that has the same topic. */
  topic?: string;
  /** Stays until it is dismissed, as a failure does: the curator may be looking elsewhere. */
  stays?: boolean;
};

export type Toast = ToastOptions & { text: string; tone: Tone; topic: string };

export class Toasts {
  shown = $state.raw<readonly Toast[]>([]);
  /** Kept apart from `shown`, so that an effect that toasts does not come to depend on it. */
  #list: readonly Toast[] = [];

  show(
    text: string,
    { tone = 'success', topic = text, action, stays = tone === 'danger' }: ToastOptions = {},
  ): void {
    const others = this.#list.filter((toast) => toast.topic !== topic);
    this.shown = this.#list = [...others, { text, tone, topic, action, stays }].slice(-MOST_SHOWN);
  }

  error(error: unknown): void {
    if (!isCancelled(error)) this.show(messageOf(error), { tone: 'danger' });
  }

  dismiss(topic: string): void {
    this.shown = this.#list = this.#list.filter((toast) => toast.topic !== topic);
  }
}
