import { Document, isScalar, visit } from 'yaml';

/** YAML with each list of plain values on one line, and no line folded. */
export function yamlText(value: unknown, isOneLine = false): string {
  const document = new Document(value, { aliasDuplicateObjects: false, flow: isOneLine });
  visit(document, { Seq: (_, list) => void (list.flow ||= list.items.every(isScalar)) });
  return document.toString({
    lineWidth: 0,
    blockQuote: false,
    flowCollectionPadding: false,
    doubleQuotedAsJSON: true,
  });
}
