import { createPinia } from 'pinia';
import { createApp } from 'vue';
import './styles/theme.css';
import './styles/base.css';
import './styles/controls.css';
import AppShell from './shell/AppShell.vue';
import { useNotices } from './shell/notices.ts';
import { router } from './shell/router.ts';

const app = createApp(AppShell).use(createPinia()).use(router);
app.config.errorHandler = (error) => {
  console.error(error);
  useNotices().fail(error);
};
router.onError(() => useNotices().fail('That screen could not be loaded. Check that Sightglass is running.'));
app.mount('#app');
