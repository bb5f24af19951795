export * from '../../src-shared/display/text.ts';
