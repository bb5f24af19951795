import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

/** The page's own variables, so the editor follows the theme. Only a mistake has a colour. */
export const editorTheme = [
  EditorView.theme({
    '&': { height: '100%', fontSize: '13px' },
    '&.cm-focused': { outline: '2px solid var(--focus)' },
    '.cm-scroller': { fontFamily: 'var(--monospace)', lineHeight: '1.5' },
    '.cm-content:focus-visible': { outline: 'none' },
    '.cm-gutters': { border: 'none', background: 'var(--surface-raised)', color: 'var(--text-muted)' },
    '.cm-cursor': { borderLeftColor: 'var(--text)' },
    '.cm-placeholder': { color: 'var(--text-muted)' },
    '.cm-activeLine': { background: 'var(--band)' },
    '.cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground': {
      background: 'color-mix(in srgb, var(--focus) 28%, transparent)',
    },
    '&.cm-focused .cm-matchingBracket': { background: 'var(--spread)' },
    '.cm-tooltip': { maxWidth: '480px', border: '1px solid var(--border)', background: 'var(--surface)' },
    '.cm-lintRange-error': {
      background: 'var(--error-fill)',
      textDecoration: 'underline wavy var(--error-text)',
      textUnderlineOffset: '3px',
    },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.propertyName, fontWeight: '700' },
      { tag: tags.comment, color: 'var(--text-muted)', fontStyle: 'italic' },
      { tag: tags.punctuation, color: 'var(--text-muted)' },
    ]),
  ),
];
