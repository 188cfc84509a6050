import '@fontsource-variable/inter/index.css';
import './app/tokens.css';
import './app/base.css';
import './app/classes.css';
import './controls/controls.css';
import { mount } from 'svelte';
import App from './app/App.svelte';

mount(App, { target: document.body });
