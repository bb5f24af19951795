import { TextDecoder } from 'node:util';
import { SaxesParser } from 'saxes';
import { quoted } from '../file-problem.ts';
import { WORKBOOK_LIMITS } from './limits.ts';
import { damaged, pastLimit } from './problems.ts';

export type Attributes = Record<string, string | undefined>;

/** Elements are named without their namespace prefix. */
export interface XmlHandler {
  open(element: string, attributes: Attributes, parent: string | undefined): void;
  text?(text: string): void;
  close?(element: string): void;
}

/** Small, because every cell in one step may stand for a long shared string. */
const STEP_BYTES = 8 * 1024;

/** Feeds a handler in small steps. After each it yields the count of bytes read so far. */
export function* parseXml(
  name: string,
  blocks: Iterable<Uint8Array>,
  handler: XmlHandler,
): Generator<number, void> {
  const malformed = (): Error => damaged(`the part ${quoted(name)} is not valid XML`);
  const parser = new SaxesParser({ xmlns: false, position: false });
  const openElements: string[] = [];
  let charactersSinceTag = 0;
  parser.on('error', () => {
    throw malformed();
  });
  parser.on('opentag', (tag) => {
    const element = withoutPrefix(tag.name);
    charactersSinceTag = 0;
    handler.open(element, tag.attributes, openElements.at(-1));
    if (openElements.push(element) > WORKBOOK_LIMITS.nesting)
      throw pastLimit("the workbook's XML is nested deeper", WORKBOOK_LIMITS.nesting);
  });
  parser.on('closetag', () => {
    const element = openElements.pop() ?? '';
    handler.close?.(element);
  });
  parser.on('text', (text) => handler.text?.(text));
  parser.on('cdata', (text) => handler.text?.(text));

  let decoder: TextDecoder | undefined;
  const decode = (step: Uint8Array): string => {
    decoder ??= new TextDecoder(encodingOf(step), { fatal: true });
    try {
      return decoder.decode(step, { stream: true });
    } catch {
      throw malformed();
    }
  };

  let bytes = 0;
  for (const block of blocks) {
    for (let at = 0; at < block.length; at += STEP_BYTES) {
      const step = block.subarray(at, at + STEP_BYTES);
      const text = decode(step);
      charactersSinceTag += text.length;
      parser.write(text);
      if (charactersSinceTag > WORKBOOK_LIMITS.charactersBetweenTags)
        throw pastLimit('a text in the workbook has more characters', WORKBOOK_LIMITS.charactersBetweenTags);
      yield (bytes += step.length);
    }
  }
  parser.close();
}

export function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function encodingOf([first]: Uint8Array): string {
  if (first === 0xff) return 'utf-16le';
  return first === 0xfe ? 'utf-16be' : 'utf-8';
}
