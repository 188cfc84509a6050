import CircleAlert from '@lucide/svelte/icons/circle-alert';
import CircleCheck from '@lucide/svelte/icons/circle-check';
import Info from '@lucide/svelte/icons/info';
import TriangleAlert from '@lucide/svelte/icons/triangle-alert';

/** Each tone has a shape of its own, so that colour is never the only sign. */
export const TONES = {
  info: { icon: Info, color: 'var(--accent-text)', background: 'var(--accent-soft)' },
  success: { icon: CircleCheck, color: 'var(--success)', background: 'var(--success-soft)' },
  warning: { icon: TriangleAlert, color: 'var(--warning)', background: 'var(--warning-soft)' },
  danger: { icon: CircleAlert, color: 'var(--danger)', background: 'var(--danger-soft)' },
};

export type Tone = keyof typeof TONES;
