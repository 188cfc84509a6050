<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { Badge, counted, formatBytes, formatValue, Menu } from '../controls/index.ts';
  import type { MenuItem } from '../controls/types.ts';
  import Thumbnail from '../samples/Thumbnail.svelte';
  import type { Member } from './settings.ts';

  type Props = {
    member: Member;
    isKept: boolean;
    isApart: boolean;
    /** Which of the member's values differ within its group. */
    differs: { conflicting: boolean; crossing: boolean };
    items: MenuItem[];
    /** Absent once the group has been decided on. */
    onkeep?: () => void;
  };

  const SIDE = 200;
  const { member, isKept, isApart, differs, items, onkeep }: Props = $props();
  const name = $derived(member.id === null ? `Sample ${member.row}` : formatValue(member.id));
  const facts = $derived.by(() => {
    if (!member.info) return '';
    const { shape, encoding, byteLength } = member.info;
    const isPicture = encoding !== null && encoding !== 'wav' && shape.length > 1;
    const sides = isPicture && (shape[2] ?? 1) <= 4 ? [shape[1], shape[0]] : shape;
    const extent = sides.length === 1 ? counted(sides[0], 'value') : sides.join(' × ');
    return [extent, encoding && formatBytes(byteLength)].filter(Boolean).join(', ');
  });
</script>

<li>
  {#if member.info}
    <button
      class:kept={isKept}
      class:faded={isApart || member.excluded}
      aria-label="Keep {name}"
      aria-pressed={isKept}
      disabled={!onkeep}
      onclick={onkeep}
    >
      <Thumbnail row={member.row} size={SIDE} fill />
    </button>
  {/if}
  <div class="name">
    <span class="truncate grow" title={name}><bdi>{name}</bdi></span>
    <Menu label="Options for {name}" {items} small />
  </div>
  <div class="badges state" class:over={member.info}>
    {#if isKept}<Badge tone="accent"><Check /> Keep</Badge>{/if}
    {#if isApart}<Badge>Not a copy</Badge>{/if}
    {#if member.excluded}<Badge>Excluded</Badge>{/if}
  </div>
  <div class="badges">
    {#if member.label !== null}
      {@const label = formatValue(member.label)}
      <Badge tone={differs.conflicting ? 'danger' : 'neutral'} title="Label: {label}">
        {label}
      </Badge>
    {/if}
    {#if member.part !== null}
      {@const part = formatValue(member.part)}
      <Badge tone={differs.crossing ? 'warning' : 'neutral'} title="Part: {part}">{part}</Badge>
    {/if}
  </div>
  {#if facts}<span class="small muted truncate">{facts}</span>{/if}
</li>

<style>
  li {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: 3px;
    min-width: 0;
  }

  li > button {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    aspect-ratio: 1;
    min-height: 0;
    padding: 0;
    border: 0;
    border-radius: var(--radius-small);
    background: none;
    outline-offset: 4px;
  }

  .kept {
    box-shadow:
      0 0 0 1px var(--panel),
      0 0 0 3px var(--accent);
  }

  .faded {
    opacity: 0.45;
  }

  .name {
    display: flex;
    align-items: center;
  }

  /* Copies' paths differ at their ends, so the start is cut. */
  .name span {
    direction: rtl;
    text-align: left;
  }

  .badges {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1);
  }

  .state {
    order: 1;
  }

  .over {
    position: absolute;
    top: 6px;
    left: 6px;
    border-radius: 5px;
    background: var(--panel);
    pointer-events: none;
  }
</style>
