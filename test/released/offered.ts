// What scripts and pages may rely on, as one line for each thing, so that a loss reads plainly.
import { z } from 'zod';
import { buildProgram } from '../../src-main/hosts/cli/program.ts';
import { inputs } from '../../src-shared/api/inputs.ts';
import { ROUTES } from '../../src-shared/api/routes.ts';

/** Each command that does work, with the words that call it. */
export function commands(parent = buildProgram(), words = []) {
  return parent.commands.flatMap((command) => {
    const path = [...words, command.name()];
    return command.commands.length > 0 ? commands(command, path) : [{ name: path.join(' '), command }];
  });
}

export function flagLines() {
  return commands().flatMap(({ name, command }) => [
    ...command.registeredArguments.map(
      ({ required, variadic }, i) =>
        `${name} argument ${i + 1}${required ? '' : ', optional'}${variadic ? ', repeated' : ''}`,
    ),
    ...command.options.flatMap(({ long, required, variadic, mandatory, argChoices = [] }) => [
      `${name} ${long}${required ? ' VALUE' : ''}${variadic ? '...' : ''}${mandatory ? ', required' : ''}`,
      ...argChoices.map((choice) => `${name} ${long}=${choice}`),
    ]),
  ]);
}

export function apiLines() {
  const methods = Object.entries(inputs).flatMap(([method, input]) => {
    const schema = z.toJSONSchema(input, { io: 'input', unrepresentable: 'any' });
    const fields = (schema.anyOf ?? [schema]).flatMap(({ properties = {} }) => Object.keys(properties));
    return [method, ...fields.map((field) => `${method} ${field}`)];
  });
  return [...methods, ...Object.values(ROUTES)];
}
