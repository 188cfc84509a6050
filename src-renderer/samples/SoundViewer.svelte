<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import { untrack } from 'svelte';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, Checkbox, formatCount } from '../controls/index.ts';
  import type { DisplayOf } from './display.ts';
  import { Player } from './player.svelte.ts';

  const COLUMNS = 600;

  const { sound }: { sound: DisplayOf<'sound'> } = $props();
  const workspace = useWorkspace();
  const settings = workspace.view('sound', { autoplay: false });
  const player = $derived(new Player(sound));

  $effect(() => {
    const current = player;
    untrack(() => settings.autoplay && current.play());
    return () => current.pause();
  });
  workspace.useActions(() => [
    { title: 'Play or pause the sound', group: 'Browse', keys: ['p'], run: () => player.toggle() },
  ]);

  /** The outline of the wave, scaled to its own peak so that a quiet sound can be seen. */
  function outline(values: Float32Array): string {
    const [tops, bottoms]: number[][] = [[], []];
    for (let column = 0; column < COLUMNS; column++) {
      const start = Math.floor((column * values.length) / COLUMNS);
      const end = Math.max(start + 1, Math.floor(((column + 1) * values.length) / COLUMNS));
      let [low, high] = [0, 0];
      for (let i = start; i < end; i++) {
        if (values[i] < low) low = values[i];
        if (values[i] > high) high = values[i];
      }
      tops.push(high);
      bottoms.push(low);
    }
    const peak = Math.max(...tops, -Math.min(...bottoms)) || 1;
    const point = (value: number, x: number, pad: number): string =>
      `${x} ${(pad - value / peak).toFixed(3)}`;
    const upper = tops.map((value, x) => point(value, x, -0.005));
    const lower = bottoms.map((value, x) => point(value, x, 0.005));
    return `M${[...upper, ...lower.reverse()].join('L')}Z`;
  }

  const outlines = $derived(sound.channels.map(outline));
  const seconds = (time: number): string => time.toFixed(2);
</script>

<div class="wave" style:--played="{(100 * player.time) / (player.duration || 1)}%">
  {#each outlines as path, channel (channel)}
    <svg
      viewBox="0 -1.15 {COLUMNS - 1} 2.3"
      preserveAspectRatio="none"
      role="img"
      aria-label="Waveform"
    >
      <path d={path} />
    </svg>
  {/each}
  <input
    type="range"
    aria-label="Time in the sound"
    aria-valuetext="{seconds(player.time)} seconds"
    max={player.duration}
    step="any"
    value={player.time}
    oninput={(event) => player.seek(event.currentTarget.valueAsNumber)}
  />
</div>
<div class="row">
  <Button small icon={player.isPlaying ? Pause : Play} onclick={() => player.toggle()}>
    {player.isPlaying ? 'Pause' : 'Play'}
  </Button>
  <span class="small muted number">
    {seconds(player.time)} / {seconds(sound.seconds)} s · {formatCount(sound.rate)} Hz
  </span>
  <span class="grow"></span>
  <Checkbox label="Play each at once" bind:checked={settings.autoplay} />
</div>

<style>
  .wave {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 140px;
    overflow: hidden;
    border-radius: var(--radius);
    background: linear-gradient(to right, var(--accent-soft) var(--played), var(--sunken) 0);
  }

  .wave:has(:focus-visible) {
    outline: 2px solid var(--accent-text);
  }

  svg {
    flex: 1 1 0;
    width: 100%;
    min-height: 0;
    fill: var(--data-bar);
  }

  input {
    position: absolute;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
</style>
