import { InputError } from '../../../../../src-shared/api/errors.ts';
import type { CheckedInput } from '../../../../../src-shared/api/inputs.ts';
import type { Output } from '../../../../../src-shared/api/outputs.ts';
import type { ListedSuggestion, Suggestion } from '../../../../../src-shared/loops/suggestions.ts';
import { stillOpen, type Search } from '../../../../engines/plant/suggestions/still-open.ts';
import type { Services } from '../../../runtime/services.ts';
import type { Job } from '../../../runtime/workers/workers.ts';
import { tasks } from '../tasks.ts';

/** Searches that nobody asked for take at most a twentieth of the time. */
const REST_PER_WORK = 20;

/** The latest search. It answers until the loops or tags change, and after that until its rest is over. */
export class Suggestions {
  readonly #services: Services;
  #latest: (Search & { changes: number; restsUntil: number }) | undefined;
  #changes = 0;
  #reminder: NodeJS.Timeout | undefined;

  constructor(services: Services) {
    this.#services = services;
    services.onEvent((event) => {
      if (event.type === 'changed' && event.topics.some((topic) => topic === 'loops' || topic === 'tags'))
        this.#changes++;
    });
  }

  async list(fresh: boolean, job: Job): Promise<ListedSuggestion[]> {
    const latest = this.#latest;
    if (latest?.changes === this.#changes) return this.#open(latest);
    const rest = (latest?.restsUntil ?? 0) - performance.now();
    if (!latest || fresh || rest <= 0) return this.#open(await this.#search(job));
    // The screens that get this older answer ask again once the rest is over.
    clearTimeout(this.#reminder);
    this.#reminder = setTimeout(() => this.#services.changed('suggestions'), rest + 100).unref();
    return this.#open(latest);
  }

  async count(job: Job): Promise<Output<'suggestions.count'>> {
    const all = await this.list(false, job);
    const open = all.filter(({ isDismissed }) => !isDismissed);
    return {
      count: open.length,
      dismissed: all.length - open.length,
      shutdown: open.find(({ kind }) => kind === 'shutdown')?.evidence ?? null,
    };
  }

  async accept(
    { keys, modeCodes }: CheckedInput<'suggestions.accept'>,
    job: Job,
  ): Promise<Output<'suggestions.accept'>> {
    const chosen = (await this.#named(keys, job)).map((suggestion): Suggestion => {
      if (suggestion.kind !== 'mode' || !Object.hasOwn(modeCodes, suggestion.key)) return suggestion;
      const edited = modeCodes[suggestion.key];
      if (Object.keys(edited).length === 0)
        throw new InputError(`Give a meaning to at least one code of ${suggestion.values.name}.`);
      return { ...suggestion, values: { ...suggestion.values, modeCodes: edited } };
    });
    return this.#services.workers.run(tasks.acceptSuggestions, chosen);
  }

  async setDismissed(keys: string[], isDismissed: boolean, job: Job): Promise<void> {
    await this.#named(keys, job);
    await this.#services.write('dismissals', isDismissed ? 'add' : 'delete', keys);
    this.#services.changed('suggestions');
  }

  /** From the search that the user saw, so that what is applied is what was shown. */
  async #named(keys: string[], job: Job): Promise<Suggestion[]> {
    const open = await this.#open(this.#latest ?? (await this.#search(job)));
    const byKey = new Map(open.map((suggestion) => [suggestion.key, suggestion]));
    return [...new Set(keys)].map((key) => {
      const suggestion = byKey.get(key);
      if (!suggestion)
        throw new InputError(`There is no suggestion "${key}". It may have been settled already.`);
      return suggestion;
    });
  }

  async #search(job: Job): Promise<Search> {
    const changes = this.#changes;
    const { workMs, ...search } = await this.#services.query(tasks.findSuggestions, null, job);
    this.#latest = { ...search, changes, restsUntil: performance.now() + REST_PER_WORK * workMs };
    return search;
  }

  #open(search: Search): Promise<ListedSuggestion[]> {
    return this.#services.read(({ loops, dismissals }) => {
      const dismissed = dismissals.keys();
      return stillOpen(search, loops.configs()).map((found) => ({
        ...found,
        isDismissed: dismissed.has(found.key),
      }));
    });
  }
}
