<!-- Toasts, and under them the jobs tray. -->
<script lang="ts">
  import { Button, formatDuration, formatPercent, Progress } from '../controls/index.ts';
  import { useShell } from './shell.svelte.ts';
  import ToastCard from './ToastCard.svelte';

  const { toasts, jobs } = useShell();
</script>

<div class="corner">
  <div class="cards" role="status" aria-label="Messages" aria-atomic="false">
    {#each toasts.shown as toast (toast)}
      <div class="card"><ToastCard {toast} ondismiss={() => toasts.dismiss(toast.topic)} /></div>
    {/each}
  </div>
  {#if jobs.running.length > 0}
    <section class="cards" aria-label="Jobs">
      {#each jobs.running as job (job)}
        {@const { phase = 'Starting', done = 0, total = null } = job.progress ?? {}}
        <div class="card job">
          <div class="spread">
            <strong class="truncate">{job.title}</strong>
            <Button small variant="ghost" busy={job.cancelling} onclick={() => job.cancel()}>
              Cancel
            </Button>
          </div>
          <Progress label={job.title} {done} {total} />
          <div class="spread small muted">
            <span class="truncate">
              {phase}{total ? ` · ${formatPercent(done / total, 0)}` : '…'}
            </span>
            {#if job.secondsLeft !== null}
              <span class="number">{formatDuration(job.secondsLeft)} left</span>
            {/if}
          </div>
        </div>
      {/each}
    </section>
  {/if}
</div>

<style>
  .corner {
    position: fixed;
    right: var(--space-4);
    /* Above the bar of actions that a screen may have at its foot. */
    bottom: 52px;
    z-index: var(--layer-toast);
    pointer-events: none;
  }

  /* Out of the way of a dialog's buttons. */
  :global(body:has([role='dialog'][aria-modal])) .corner {
    right: auto;
    left: var(--space-4);
  }

  .cards {
    display: flex;
    flex-direction: column;
    align-items: flex-end;
  }

  .card {
    max-width: 400px;
    margin-top: var(--space-2);
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--raised);
    box-shadow: var(--shadow-large);
    pointer-events: auto;
    animation: rise 0.15s ease-out;
  }

  /* A job that is over at once never shows. */
  .job {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    width: 320px;
    padding: var(--space-2) 14px 10px;
    animation: appear 0s 0.25s backwards;
  }
</style>
