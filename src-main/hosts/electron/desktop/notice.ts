export interface Notice {
  title: string;
  body: string;
}

/** macOS cuts a notification at 256 bytes, and Windows can drop a very long one. */
const MOST_CHARACTERS = 200;

function plain(text: string): string {
  const characters = [...text.replace(/[\p{Cc}\p{Bidi_Control}]+/gu, ' ')];
  return characters.slice(0, MOST_CHARACTERS).join('') + (characters.length > MOST_CHARACTERS ? '…' : '');
}

/** Names come from users' files. Linux reads a body as markup, links and images included, and Electron passes it on. */
export function asPlainText({ title, body }: Notice): Notice {
  const escaped = (text: string): string =>
    text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return { title: plain(title), body: process.platform === 'linux' ? escaped(plain(body)) : plain(body) };
}
