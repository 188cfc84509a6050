<script lang="ts">
  import Columns from '@lucide/svelte/icons/columns-2';
  import LayoutGrid from '@lucide/svelte/icons/layout-grid';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Badge, counted, formatCount, formatValue, IconButton } from '../controls/index.ts';
  import type { MenuItem } from '../controls/types.ts';
  import CompareDialog from './CompareDialog.svelte';
  import GroupButtons from './GroupButtons.svelte';
  import MemberTile from './MemberTile.svelte';
  import type { Action, Group, Marks, Member } from './settings.ts';

  type Props = {
    group: Group;
    /** The keys act on this group. */
    isCurrent: boolean;
    onpoint: () => void;
    ondecide: (action: Action, marks: Marks) => void;
  };

  const { group, isCurrent, onpoint, ondecide }: Props = $props();
  const workspace = useWorkspace();
  let chosen = $state<number>();
  let apart = $state<number[]>([]);
  let isComparing = $state(false);

  const isOpen = $derived(group.status === 'open');
  const copies = $derived(group.rows.filter((row) => !apart.includes(row)));
  const keep = $derived(
    [chosen, group.best].find((row) => copies.includes(row ?? -1)) ?? copies[0],
  );
  const unseen = $derived(group.rows.length - group.members.length);
  const hasTensors = $derived(group.members.some(({ info }) => info));

  const decide = (action: Action): void => ondecide(action, { keep, apart: [...apart] });
  const browse = (): void => workspace.browse({ rows: group.rows, title: 'Duplicates' });

  function choose(row: number): void {
    chosen = row;
    apart = apart.filter((other) => other !== row);
  }

  function chooseNext(step: number): void {
    const rows = group.members.map(({ row }) => row);
    choose(rows[(rows.indexOf(keep) + step + rows.length) % rows.length]);
  }

  function itemsFor({ row, label }: Member): MenuItem[] {
    const show = {
      label: 'Open in Browse',
      run: () => workspace.browse({ rows: [row], title: 'Duplicate' }),
    };
    if (!isOpen) return [show];
    const column = workspace.info.roles.label;
    const value = typeof label === 'string' ? label : JSON.stringify(label);
    const relabel = {
      label: `Label all as ${formatValue(label)}`,
      run: () => column && workspace.change('set', { column, value, rows: copies }),
    };
    const isApart = apart.includes(row);
    return [
      { label: 'Keep this one', run: () => choose(row), checked: row === keep },
      {
        label: 'Not a copy of the others',
        checked: isApart,
        disabled: !isApart && copies.length <= 2,
        run: () => (apart = isApart ? apart.filter((other) => other !== row) : [...apart, row]),
      },
      ...(label !== null && group.members.some((other) => other.label !== label) ? [relabel] : []),
      'separator',
      show,
    ];
  }

  workspace.useActions(() =>
    isCurrent
      ? [
          {
            title: 'Keep the best of this group',
            keys: ['b'],
            enabled: isOpen,
            run: () => decide('keep-best'),
          },
          {
            title: 'Keep this group together',
            keys: ['t'],
            enabled: isOpen,
            run: () => decide('keep-together'),
          },
          {
            title: 'Dismiss this group',
            keys: ['d'],
            enabled: isOpen,
            run: () => decide('dismiss'),
          },
          {
            title: 'Reopen this group',
            keys: ['r'],
            enabled: !isOpen,
            run: () => decide('reopen'),
          },
          {
            title: 'Compare this group closely',
            keys: ['c'],
            enabled: hasTensors,
            run: () => (isComparing = true),
          },
          {
            title: 'Keep the next member',
            keys: ['arrowright'],
            enabled: isOpen,
            palette: false,
            run: () => chooseNext(1),
          },
          {
            title: 'Keep the previous member',
            keys: ['arrowleft'],
            enabled: isOpen,
            palette: false,
            run: () => chooseNext(-1),
          },
        ]
      : [],
  );
</script>

<article
  class="stack"
  class:current={isCurrent}
  class:wide={group.rows.length > 2}
  class:full={group.rows.length > 4}
  aria-current={isCurrent}
  aria-label="Group of {formatValue(group.members[0].id ?? group.best)}"
  onpointerdown={onpoint}
  onfocusin={onpoint}
>
  <header class="spread">
    <div class="row">
      <h2>
        {formatCount(group.rows.length)}
        {group.exact ? 'identical' : 'alike'}
      </h2>
      {#if !group.exact && group.likeness !== null}
        <span class="small muted" title="The group holds together up to this strictness">
          likeness {group.likeness}
        </span>
      {/if}
      {#if group.conflicting}<Badge tone="danger">Labels differ</Badge>{/if}
      {#if group.crossing}<Badge tone="warning">Crosses parts</Badge>{/if}
    </div>
    <div class="tools">
      {#if hasTensors}
        <IconButton
          icon={Columns}
          label="Compare closely"
          small
          onclick={() => (isComparing = true)}
        />
      {/if}
      <IconButton icon={LayoutGrid} label="Open in Browse" small onclick={browse} />
    </div>
  </header>
  <ul>
    {#each group.members as member (member.row)}
      <MemberTile
        {member}
        isKept={isOpen && member.row === keep}
        isApart={apart.includes(member.row)}
        differs={group}
        items={itemsFor(member)}
        onkeep={isOpen ? () => choose(member.row) : undefined}
      />
    {/each}
    {#if unseen > 0}
      <li class="more">
        <button class="link" onclick={browse}>and {counted(unseen)} more</button>
      </li>
    {/if}
  </ul>
  {#if group.values.length > 0}
    <dl class="small">
      {#each group.values as [name, value] (name)}
        <dt class="muted truncate">{name}</dt>
        <dd class="truncate" title={formatValue(value)}>{formatValue(value)}</dd>
      {/each}
    </dl>
  {/if}
  <GroupButtons status={group.status} {isCurrent} ondecide={decide} />
</article>

{#if isComparing}
  <CompareDialog members={group.members} first={keep} onclose={() => (isComparing = false)} />
{/if}

<style>
  article {
    gap: var(--space-2);
    min-width: 0;
    padding: 10px var(--space-4) 14px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--panel);
    scroll-margin: var(--space-5);
  }

  .current {
    border-color: var(--accent);
  }

  .wide {
    --across: 4;
    grid-column: span 2;
  }

  .full {
    --across: 6;
    grid-column: 1 / -1;
  }

  h2 {
    font-size: var(--text-body);
  }

  .tools {
    display: flex;
    margin-right: -6px;
  }

  ul {
    display: grid;
    grid-template-columns: repeat(var(--across, 2), minmax(0, 1fr));
    gap: var(--space-3);
    margin: 0;
    padding: 0;
    list-style: none;
  }

  .more {
    align-self: center;
  }

  dl {
    display: grid;
    grid-template-columns: fit-content(40%) minmax(0, 1fr);
    gap: 2px var(--space-3);
    margin: 0;
  }

  dd {
    margin: 0;
  }
</style>
