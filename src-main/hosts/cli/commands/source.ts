import { readFileSync } from 'node:fs';
import { Option, type Command } from 'commander';
import { InputError } from '../../../../src-shared/api/errors.ts';
import type { GivenConnection } from '../../../../src-shared/api/methods/servers.ts';
import { formatCount } from '../../../../src-shared/display/format.ts';
import { SERVER_STATE_LABELS } from '../../../../src-shared/display/servers.ts';
import { parseDuration } from '../../../../src-shared/series/duration.ts';
import { SECURITIES, type Security, type ServerSummary } from '../../../../src-shared/servers/servers.ts';
import { withNodes } from '../../../../src-shared/servers/suggest-tags.ts';
import { addCommand, duration, type CommonOptions } from '../options.ts';
import { iso } from '../tag-output.ts';
import { print, tableLines, warningLines } from '../terminal.ts';
import { notATime, timeOption } from '../time-option.ts';
import { reading, withApp } from '../with-app.ts';

interface ConnectionOptions extends CommonOptions {
  security?: Security;
  user?: string;
  passwordFile?: string;
  acceptCertificate?: string;
}

interface AddOptions extends ConnectionOptions {
  name: string;
  nodes?: string;
  since?: string;
  interval?: number;
  timezone?: string;
}

function addConnectingCommand(parent: Command, name: string, description: string): Command {
  return addCommand(parent, name, description)
    .argument('<endpoint>', 'such as opc.tcp://historian:4840')
    .addOption(
      new Option('--security <mode>', 'how the connection is secured (default: encrypt)').choices(SECURITIES),
    )
    .option('--accept-certificate <thumbprint>', "trust the server's certificate, if it has this thumbprint")
    .option('--user <name>', 'sign in as this user (default: anonymously)')
    .option(
      '--password-file <file>',
      "read the user's password from this file's first line, or from stdin with -",
    );
}

function readPassword(file: string): string {
  try {
    return readFileSync(file === '-' ? 0 : file, 'utf8')
      .replace(/^\ufeff/, '')
      .split(/\r?\n/)[0];
  } catch {
    // Its name is left out, in case the password itself was given.
    throw new InputError('The file after --password-file cannot be read.');
  }
}

/** What is not given is as for the source that is `known` at this endpoint. */
function connectionOf(endpoint: string, options: ConnectionOptions, known?: ServerSummary): GivenConnection {
  const user = options.user ?? known?.user ?? null;
  if (options.passwordFile !== undefined && user === null)
    throw new InputError('A password needs a user (--user).');
  return {
    endpoint,
    security: options.security ?? known?.security ?? 'encrypt',
    user,
    password: options.passwordFile === undefined ? undefined : readPassword(options.passwordFile),
    thumbprint: options.acceptCertificate,
  };
}

async function sinceOf({ since, timezone }: AddOptions): Promise<number | undefined> {
  if (since === undefined) return undefined;
  const age = parseDuration(since);
  return Number.isNaN(age)
    ? timeOption(since, timezone, notATime('--since', since, 'an age such as 7d'))
    : Date.now() - age;
}

export function addSource(program: Command): void {
  const source = program.command('source').description('read live values and history from OPC UA servers');

  addConnectingCommand(
    source,
    'add',
    'follow nodes whenever Sightglass runs; again, to add nodes or sign in anew',
  )
    .requiredOption('--name <name>', 'a name for the source')
    .option('--nodes <file>', 'a CSV file with the columns node and tag')
    .option('--since <time>', 'where the first backfill starts: a time, or an age such as 7d (default: 1d)')
    .option('--timezone <zone>', "the zone of a time that carries no offset (default: the machine's)")
    .option('--interval <duration>', 'how often the server samples each node (default: 1s)', duration)
    .action(async (endpoint: string, options: AddOptions) => {
      const { name, tags, warnings } = await withApp(options, async (app, job) => {
        const known = (await app.call('servers.list', {})).find((server) => server.name === options.name);
        if (!known && options.nodes === undefined)
          throw new InputError('A new source needs a list of nodes (--nodes).');
        const nodes =
          options.nodes === undefined
            ? []
            : await app.call('servers.readNodeList', { fileId: reading(app, options.nodes) }, job);
        const since = await sinceOf(options);
        const connection = connectionOf(endpoint, options, known);
        return app.call(
          'servers.add',
          { connection, name: options.name, nodes, since, samplingMs: options.interval },
          job,
        );
      });
      print(options, { name, tags, warnings }, () => [
        `${name} feeds ${formatCount(tags, 'tag')} whenever Sightglass runs, as with "sightglass serve".`,
        ...warningLines(warnings),
      ]);
    });

  addCommand(source, 'list', 'list the sources, and how each is doing').action(
    async (options: CommonOptions) => {
      const servers = await withApp(options, (app) => app.call('servers.list', {}));
      const sources = servers.map(({ name, endpoint, state, security, user, tags, problem, ...server }) => ({
        ...{ name, endpoint, state, security, user, tags, problem },
        warnings: [server.clockProblem ?? [], server.warnings].flat(),
        latest: server.latest === null ? null : iso(server.latest),
      }));
      print(options, { sources }, () =>
        sources.length === 0
          ? ['There is no source. Add one with "sightglass source add".']
          : sources.flatMap(({ name, endpoint, state, tags, problem, warnings }) => [
              `${name}: ${SERVER_STATE_LABELS[state].toLowerCase()}, ${formatCount(tags, 'tag')} from ${endpoint}`,
              ...[problem ?? [], warnings].flat().map((text) => `  ${text}`),
            ]),
      );
    },
  );

  addCommand(source, 'remove', 'stop following a source and forget its password; what was stored stays')
    .argument('<name>')
    .action(async (name: string, options: CommonOptions) => {
      await withApp(options, async (app) => {
        const server = (await app.call('servers.list', {})).find((each) => each.name === name);
        if (!server)
          throw new InputError(`There is no source "${name}". "sightglass source list" names them.`);
        await app.call('servers.remove', { id: server.id });
      });
      print(options, { removed: name }, () => [`${name} is removed. What was stored from it stays.`]);
    });

  addConnectingCommand(source, 'browse', "list a server's values, each with a name for its tag")
    .option('--under <node>', 'only those under this node')
    .option('--search <words>', 'only those whose id or path has these words')
    .action(async (endpoint: string, options: ConnectionOptions & { under?: string; search?: string }) => {
      const found = await withApp(options, async (app, job) => {
        const known = (await app.call('servers.list', {})).find((server) => server.endpoint === endpoint);
        const under = options.under === undefined ? undefined : { node: options.under };
        const connection = connectionOf(endpoint, options, known);
        return app.call('servers.browse', { connection, under, search: options.search ?? '' }, job);
      });
      const listed = withNodes([], found.nodes);
      const nodes = found.nodes.map(({ node, name, path }, i) => ({ node, name, path, tag: listed[i].tag }));
      const warnings = found.isPartial
        ? ['The server has more than these. Narrow the list with --under.']
        : [];
      print(options, { nodes, warnings }, () => [
        ...tableLines([['Node', 'Tag'], ...listed.map(({ node, tag }) => [node, tag])]),
        ...warningLines(warnings),
      ]);
    });
}
