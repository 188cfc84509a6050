<script lang="ts">
  import LoaderCircle from '@lucide/svelte/icons/loader-circle';
</script>

<span><LoaderCircle /></span>

<style>
  span {
    display: inline-flex;
    animation: spin 0.9s linear infinite;
  }
</style>
