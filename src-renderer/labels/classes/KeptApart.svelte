<script lang="ts">
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { Button, counted, Disclosure } from '../../controls/index.ts';

  const { column, rejected }: { column: string; rejected: string[][] } = $props();
  const workspace = useWorkspace();
</script>

<footer class="scroll">
  <Disclosure title="{counted(rejected.length, 'set')} kept apart">
    <ul>
      {#each rejected as values, index (index)}
        <li class="spread">
          <span class="truncate">{values.map((value) => `“${value}”`).join(', ')}</span>
          <Button
            small
            variant="ghost"
            onclick={() => workspace.change('reject', { column, values, forget: true })}
          >
            Suggest again
          </Button>
        </li>
      {/each}
    </ul>
  </Disclosure>
</footer>

<style>
  footer {
    flex: none;
    max-height: 40%;
    padding: var(--space-2) var(--space-5) var(--space-2) var(--space-4);
    border-top: 1px solid var(--line);
    background: var(--panel);
  }

  ul {
    padding: 0;
  }
</style>
