export { hasRealData, readTags, realData } from '../../bench/real-data.ts';
