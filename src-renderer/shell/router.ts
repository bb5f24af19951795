import { createRouter, createWebHashHistory } from 'vue-router';
import type { IconName } from '../components/icons.ts';

/** The sidebar's entries. Every screen under an entry's path counts as part of it. */
export const SECTIONS: { path: string; label: string; icon: IconName }[] = [
  { path: '/home', label: 'Home', icon: 'home' },
  { path: '/loops', label: 'Loops', icon: 'wave' },
  { path: '/cycles', label: 'Shared cycles', icon: 'cycles' },
  { path: '/monitor', label: 'Monitor', icon: 'gauge' },
  { path: '/reservoir', label: 'Reservoir', icon: 'layers' },
  { path: '/data', label: 'Data', icon: 'database' },
  { path: '/folders', label: 'Folders', icon: 'folder' },
  { path: '/servers', label: 'Servers', icon: 'server' },
  { path: '/help', label: 'Help', icon: 'question' },
];

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/home', component: () => import('../home/HomeScreen.vue') },
    { path: '/loops', component: () => import('../loops/overview/OverviewScreen.vue') },
    { path: '/loops/suggestions', component: () => import('../loops/suggestions/SuggestionsScreen.vue') },
    { path: '/loops/list', component: () => import('../loops/list/ListScreen.vue') },
    {
      path: '/loops/:id(\\d+)',
      component: () => import('../loops/detail/LoopScreen.vue'),
      props: ({ params }) => ({ id: Number(params.id) }),
    },
    {
      path: '/loops/:id(\\d+)/retune',
      component: () => import('../loops/retune/RetuneScreen.vue'),
      props: ({ params }) => ({ id: Number(params.id) }),
    },
    { path: '/cycles', component: () => import('../loops/cycles/CyclesScreen.vue') },
    { path: '/monitor', component: () => import('../monitor/MonitorScreen.vue') },
    { path: '/monitor/build', component: () => import('../sensors/build/BuildScreen.vue') },
    {
      path: '/monitor/build/:id(\\d+)/:version(\\d+)',
      component: () => import('../sensors/build/RetrainScreen.vue'),
      props: ({ params }) => ({ id: Number(params.id), version: Number(params.version) }),
    },
    {
      path: '/monitor/sensors/:id(\\d+)',
      component: () => import('../sensors/detail/SensorScreen.vue'),
      props: ({ params }) => ({ id: Number(params.id) }),
    },
    { path: '/monitor/model', component: () => import('../estimators/build/ModelScreen.vue') },
    {
      path: '/monitor/model/:id(\\d+)',
      component: () => import('../estimators/build/EditScreen.vue'),
      props: ({ params }) => ({ id: Number(params.id) }),
    },
    {
      path: '/monitor/estimators/:id(\\d+)',
      component: () => import('../estimators/detail/EstimatorScreen.vue'),
      props: ({ params }) => ({ id: Number(params.id) }),
    },
    {
      path: '/monitor/estimators/:id(\\d+)/tune',
      component: () => import('../estimators/tuning/TuneScreen.vue'),
      props: ({ params }) => ({ id: Number(params.id) }),
    },
    { path: '/monitor/identify', component: () => import('../estimators/tuning/IdentifyScreen.vue') },
    { path: '/reservoir', component: () => import('../reservoir/ReservoirScreen.vue') },
    { path: '/data', component: () => import('../data/DataScreen.vue') },
    { path: '/folders', component: () => import('../folders/FoldersScreen.vue') },
    { path: '/servers', component: () => import('../servers/ServersScreen.vue') },
    { path: '/servers/connect', component: () => import('../servers/connect/ConnectScreen.vue') },
    {
      path: '/servers/:id(\\d+)/connect',
      component: () => import('../servers/connect/ConnectScreen.vue'),
      props: ({ params }) => ({ id: Number(params.id) }),
    },
    { path: '/help', component: () => import('../help/HelpScreen.vue') },
    { path: '/:unknown(.*)*', redirect: () => ({ path: '/home' }) },
  ],
});
