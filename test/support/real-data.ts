export { hasRealData, realData } from '../../bench/real-data.ts';
