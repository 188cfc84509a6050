<script lang="ts">
  type Props = { label: string; done?: number; total?: number | null };

  const { label, done = 0, total = null }: Props = $props();
  const percent = $derived(total ? Math.min(100, (100 * done) / total) : undefined);
</script>

<div
  class="track"
  role="progressbar"
  aria-label={label}
  aria-valuenow={percent === undefined ? undefined : Math.round(percent)}
>
  <div class="fill" class:unknown={percent === undefined} style:width="{percent ?? 35}%"></div>
</div>

<style>
  .track {
    width: 100%;
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    background: var(--data-rest);
  }

  .fill {
    height: 100%;
    border-radius: inherit;
    background: var(--accent);
    transition: width 0.15s linear;
  }

  .unknown {
    animation: sweep 1.3s ease-in-out infinite;
  }

  @keyframes sweep {
    from {
      translate: -100%;
    }

    to {
      translate: 290%;
    }
  }
</style>
