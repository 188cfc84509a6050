<!-- What each number key does, as buttons that do the same. -->
<script lang="ts">
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import { Button, Keys } from '../controls/index.ts';
  import { useBrowser } from './state/browser.svelte.ts';
  import type { NumberKey } from './state/number-keys.ts';
  import { cellText } from './state/types.ts';

  const browser = useBrowser();

  function isOn({ kind, name }: NumberKey): boolean {
    const sample = browser.current;
    if (kind === 'tags') return sample?.tags.includes(name) ?? false;
    return cellText(sample?.values.get(browser.label ?? '')) === name;
  }
</script>

<div class="row" role="group" aria-label="Number keys">
  {#each browser.keys as key (key.digit)}
    <button type="button" aria-pressed={isOn(key)} onclick={() => browser.press(key)}>
      <Keys keys={key.digit} /><span class="truncate">{key.name}</span>
    </button>
  {/each}
  <Button variant="ghost" icon={Keyboard} onclick={() => (browser.prompt = { kind: 'keys' })}>
    {browser.keys.length > 0 ? 'Change keys' : 'Give the number keys some tags'}
  </Button>
</div>

<style>
  .row {
    justify-content: center;
  }

  button {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    max-width: 200px;
    height: var(--control);
    padding: 0 var(--space-3) 0 6px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
  }

  button:hover {
    background: var(--hover);
  }

  button[aria-pressed='true'] {
    border-color: var(--accent-text);
    background: var(--accent-soft);
    color: var(--accent-text);
  }
</style>
