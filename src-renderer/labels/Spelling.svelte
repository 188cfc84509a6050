<!-- A value, with the spaces and hidden characters that set it apart made visible. -->
<script lang="ts">
  const UNSEEN = /(^\s+|\s+$|\s{2,}|[^\S ]|[\p{Cc}\p{Cf}])/u;

  const { text }: { text: string } = $props();
  const pieces = $derived(text.split(UNSEEN));

  const codeOf = (char: string): string =>
    `U+${char.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
</script>

<bdi>
  {#each pieces as piece, index (index)}
    {#if index % 2 === 0}{piece}{:else}<mark title={Array.from(piece, codeOf).join(' ')}>
        {'·'.repeat(piece.length)}
      </mark>{/if}
  {/each}{#if text === ''}<i class="muted">empty</i>{/if}
</bdi>

<style>
  bdi {
    overflow-wrap: anywhere;
  }

  mark {
    padding: 0 5px;
    border-radius: 3px;
    box-shadow: inset 0 0 0 1px var(--warning);
    background: var(--warning-soft);
    color: var(--text);
    font-weight: 700;
  }
</style>
