export * from '../../src-shared/display/figures.ts';
