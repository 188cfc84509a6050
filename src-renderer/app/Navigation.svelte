<script lang="ts">
  import FolderInput from '@lucide/svelte/icons/folder-input';
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import Redo2 from '@lucide/svelte/icons/redo-2';
  import Search from '@lucide/svelte/icons/search';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import { IconButton } from '../controls/index.ts';
  import { keyCaps } from '../controls/keys.ts';
  import { shellActions } from './commands.ts';
  import ProjectMenu from './ProjectMenu.svelte';
  import { SCREENS } from './screens.ts';
  import { useShell } from './shell.svelte.ts';
  import { useWorkspace } from './workspace.svelte.ts';

  const [shell, workspace] = [useShell(), useWorkspace()];
  const actions = shellActions(shell);
  const tip = (title: string, keys: string): string => `${title} (${keyCaps(keys).join('+')})`;
</script>

<nav aria-label="Project">
  <ProjectMenu />
  <ul>
    {#each SCREENS as { name, title, icon: Glyph }, index (name)}
      <li>
        <button
          class="item"
          title={tip(title, `alt+${index + 1}`)}
          aria-current={workspace.screen === name ? 'page' : undefined}
          onclick={() => workspace.show(name)}
        >
          <Glyph />{title}
        </button>
      </li>
    {/each}
  </ul>
  <button class="item" title={tip('Import', 'mod+i')} onclick={actions.import.run}>
    <FolderInput />Import
  </button>
  <div class="tools">
    <IconButton
      icon={Undo2}
      label="Undo"
      title={tip('Undo', 'mod+z')}
      disabled={workspace.info.step === 0}
      onclick={() => workspace.undo()}
    />
    <IconButton
      icon={Redo2}
      label="Redo"
      title={tip('Redo', 'mod+shift+z')}
      disabled={workspace.info.step === workspace.info.lastStep}
      onclick={() => workspace.redo()}
    />
    <IconButton
      icon={Search}
      label="Commands"
      title={tip('Commands', 'mod+k')}
      onclick={() => (shell.overlay = { kind: 'palette' })}
    />
    <IconButton
      icon={Keyboard}
      label="Keyboard shortcuts"
      title={tip('Keyboard shortcuts', '?')}
      onclick={actions.keys.run}
    />
  </div>
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: var(--space-2);
    width: 184px;
    padding: var(--space-2);
    overflow: hidden auto;
    border-right: 1px solid var(--line);
    user-select: none;
  }

  ul {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 2px;
    padding: 0;
    list-style: none;
  }

  .item {
    display: flex;
    align-items: center;
    gap: 10px;
    width: 100%;
    padding: 6px 12px;
    border-radius: var(--radius);
    color: var(--text-muted);
    font-weight: 500;
  }

  .item:hover {
    background: var(--hover);
    color: var(--text);
  }

  .item[aria-current] {
    background: var(--accent-soft);
    color: var(--accent-text);
  }

  .tools {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-around;
    padding-top: var(--space-2);
    border-top: 1px solid var(--line);
  }

  @media (width < 1180px) {
    nav {
      width: 69px;
      padding-inline: var(--space-1);
    }

    .item {
      flex-direction: column;
      gap: 2px;
      padding: 8px 0 5px;
      font-size: 10.5px;
    }

    .tools {
      --control: 30px;
    }
  }
</style>
