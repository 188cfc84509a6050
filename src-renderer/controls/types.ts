import type { LucideIcon } from '@lucide/svelte';

export type Icon = LucideIcon;

export type FieldProps = {
  label: string;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  hint?: string;
  error?: string | null;
  disabled?: boolean;
};

export type MenuItem =
  | 'separator'
  | {
      label: string;
      run: () => unknown;
      icon?: Icon;
      keys?: string;
      danger?: boolean;
      disabled?: boolean;
      checked?: boolean;
    };
