export { searchPreferences } from './tuning/search-preferences.ts';
