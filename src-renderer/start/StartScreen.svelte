<script lang="ts">
  import SunMoon from '@lucide/svelte/icons/sun-moon';
  import logo from '../app/logo.svg';
  import { call } from '../api/index.ts';
  import { shellActions, themeActions } from '../app/commands.ts';
  import { Resource } from '../app/resource.svelte.ts';
  import { useShell } from '../app/shell.svelte.ts';
  import { Button, Card, Menu } from '../controls/index.ts';
  import RecentProjects from './RecentProjects.svelte';

  const shell = useShell();
  const actions = shellActions(shell);
  const pictures = new Resource(
    () => call('example-pictures', null, {}),
    () => true,
  );

  const ways = [
    {
      action: actions.import,
      title: 'Import data',
      text: 'Pictures, sounds, volumes, tables or arrays',
    },
    {
      action: actions.open,
      title: 'Open a project',
      text: 'Go on where you, or a colleague, left off',
    },
    { action: actions.new, title: 'New project', text: 'Start empty, and add samples later' },
  ];
</script>

<main class="scroll">
  <div class="page">
    <header class="spread">
      <img src={logo} alt="" width="46" height="46" />
      <div class="grow">
        <h1>Winnow</h1>
        <p class="muted">Curate, audit and split datasets. Nothing leaves this computer.</p>
      </div>
      <Menu
        label="Theme"
        icon={SunMoon}
        items={themeActions(shell).map(({ title, icon, checked, run }) => ({
          label: title,
          icon,
          checked,
          run,
        }))}
      />
    </header>

    <div class="ways">
      {#each ways as { action, title, text } (title)}
        <button onclick={action.run}>
          <span class="icon"><action.icon size={18} /></span>
          <strong>{title}</strong>
          <span class="muted">{text}</span>
        </button>
      {/each}
    </div>

    <RecentProjects />

    <Card>
      <div class="pictures">
        {#each { length: 6 }, index}
          <span>
            {#if pictures.value}<img
                src={pictures.value.urls[index]}
                alt=""
                draggable="false"
              />{/if}
          </span>
        {/each}
      </div>
      <div class="spread example">
        <div>
          <h2>Try it on a synthetic example</h2>
          <p class="muted">
            2,000 generated flowers, with misspelt labels, copies and a hidden bias to find.
          </p>
        </div>
        <Button variant="primary" busy={shell.isMakingExample} onclick={actions.example.run}>
          Open the example
        </Button>
      </div>
    </Card>

    <p class="foot small muted">
      Drop a folder or a file anywhere to import it · Winnow {shell.version}
    </p>
  </div>
</main>

<style>
  main {
    display: flex;
    height: 100%;
  }

  .page {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-4);
    width: min(780px, 100%);
    margin: auto;
    padding: var(--space-5);
  }

  header {
    gap: 14px;
    margin-bottom: var(--space-2);
  }

  h1 {
    font-size: 22px;
  }

  h2,
  strong {
    font-size: 14px;
  }

  .ways {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: var(--space-3);
  }

  .ways button {
    display: grid;
    align-content: start;
    padding: var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--panel);
    box-shadow: var(--shadow);
    transition: border-color 0.12s;
  }

  .ways button:hover {
    border-color: var(--accent-text);
  }

  .icon {
    display: grid;
    place-items: center;
    width: 34px;
    height: 34px;
    margin-bottom: 10px;
    border-radius: 9px;
    background: var(--accent-soft);
    color: var(--accent-text);
  }

  .pictures {
    display: grid;
    grid-template-columns: repeat(6, minmax(0, 1fr));
    gap: var(--space-2);
  }

  .pictures span {
    overflow: hidden;
    border-radius: 9px;
    aspect-ratio: 1;
    background: var(--sunken);
  }

  .pictures img {
    display: block;
    width: 100%;
    animation: appear 0.3s;
  }

  .example {
    gap: var(--space-4);
  }

  .foot {
    text-align: center;
  }
</style>
