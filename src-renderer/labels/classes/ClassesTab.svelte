<script lang="ts">
  import ClassList from './ClassList.svelte';
  import Suggestions from './Suggestions.svelte';

  const { column }: { column: string } = $props();
</script>

<div class="tab">
  <ClassList {column} />
  <Suggestions {column} />
</div>

<style>
  .tab {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
    min-height: 0;
  }
</style>
