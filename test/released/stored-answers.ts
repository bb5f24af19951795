/** What an app says of its database, in the parts that no later version may change by merely opening it. */
export async function storedAnswers(app, methods = ['sensors', 'estimators', 'events']) {
  const loops = [];
  for (const { id, name } of await app.call('loops.list', {})) {
    const [loop, notes, history] = await Promise.all(
      ['loops.get', 'notes.list', 'loops.history'].map((method) => app.call(method, { id })),
    );
    loops.push({ name, loop, notes, history });
  }
  const answers = { loops: Object.fromEntries(loops.map(({ name, ...rest }) => [name, rest])) };
  for (const kind of ['tags', 'imports', 'groups', ...methods])
    answers[kind] = await app.call(`${kind}.list`, {});
  return answers;
}
