<!-- A number of samples that opens them in Browse. -->
<script lang="ts">
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { counted, formatCount } from '../controls/index.ts';

  const { count, where, name }: { count: number; where: string; name: string } = $props();
  const workspace = useWorkspace();
</script>

<button
  type="button"
  class="link number"
  aria-label="Browse {counted(count)}: {name}"
  onclick={() => workspace.browse({ where })}
>
  {formatCount(count)}
</button>

<style>
  button {
    min-width: 24px;
    min-height: 24px;
  }
</style>
