<script lang="ts">
  import { Keys, Tabs, TextField } from '../../controls/index.ts';
  import { useBrowser } from '../state/browser.svelte.ts';
  import { DIGITS } from '../state/number-keys.ts';
  import FormDialog from './FormDialog.svelte';

  const browser = useBrowser();
  const { settings, workspace, classes } = browser;

  const filled = (names: readonly string[]): string[] => DIGITS.map((_, i) => names[i] ?? '');
  let kind = $state(browser.label === null ? 'tags' : settings.keyKind);
  const slots = $state({
    tags: filled(settings.tagKeys),
    labels: filled(browser.labelSlots),
  });

  function keep(): void {
    const names = slots[kind].map((name) => name.trim());
    settings.keyKind = kind;
    if (kind === 'tags') settings.tagKeys = names;
    else settings.labelKeys = names;
  }
</script>

<FormDialog
  title="Number keys"
  description="A key tags or relabels the selected samples, or the one under review."
  action="Use these keys"
  isReady
  work={keep}
>
  <div class="slots">
    {#each DIGITS as digit, i (digit)}
      <div class="spread">
        <Keys keys={digit} />
        <div class="grow">
          <TextField
            label="Key {digit}"
            hideLabel
            suggestions={kind === 'tags'
              ? workspace.info.tags.map(({ name }) => name)
              : classes.common}
            bind:value={slots[kind][i]}
          />
        </div>
      </div>
    {/each}
  </div>
  {#if browser.label !== null}
    <Tabs
      label="What the keys give"
      options={[
        { value: 'tags', label: 'Tags' },
        { value: 'labels', label: 'Labels' },
      ]}
      bind:value={kind}
    />
  {/if}
</FormDialog>

<style>
  .slots {
    display: grid;
    grid-auto-flow: column;
    grid-template: repeat(5, auto) / 1fr 1fr;
    gap: var(--space-2) var(--space-4);
  }
</style>
