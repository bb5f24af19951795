export { searchPreferences } from './tuning/search-preferences.ts';
export { matchStudy } from './studies/match-study.ts';
