/** Control characters and those that reverse text could hide part of a command, so they are written as codes. */
export const showArgument = (argument: string): string =>
  argument.replace(
    /(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
