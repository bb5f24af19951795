import { createPinia } from 'pinia';
import { createApp } from 'vue';
import './styles/theme.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/tables.css';
import { ignoreRepeatedPresses } from './components/single-presses.ts';
import { reportUncaught } from './help/report-uncaught.ts';
import AppShell from './shell/AppShell.vue';
import { useNotices } from './shell/notices.ts';
import { router } from './shell/router.ts';

const app = createApp(AppShell).use(createPinia()).use(router);
app.config.errorHandler = reportUncaught;
// An event without an error is a browser's remark, such as that a ResizeObserver was late.
window.addEventListener('error', ({ error }) => error && reportUncaught(error));
window.addEventListener('unhandledrejection', ({ reason }) => reportUncaught(reason));
router.onError(() => useNotices().fail('That screen could not be loaded. Check that Sightglass is running.'));
ignoreRepeatedPresses(document);
app.mount('#app');
