import { eventTitle } from '../../../../src-shared/display/event-title.ts';
import { formatCount } from '../../../../src-shared/display/format.ts';
import type { PlantEvent } from '../../../../src-shared/events/events.ts';
import type { App } from '../../../app/app.ts';
import type { Notice } from './notice.ts';

const MOST_APART = 3;
const MOST_COUNTED = 1000;
/** What is raised this soon after a notice waits, so that a flood gives one now and then. */
const QUIET_MS = 30_000;

const heading = (event: PlantEvent): string => `${event.sourceName}: ${eventTitle(event)}`;

function noticesOf(events: PlantEvent[]): Notice[] {
  if (events.length <= MOST_APART)
    return events.map((event) => ({ title: heading(event), body: event.message }));
  const count = formatCount(events.length, 'new event');
  const title = events.length < MOST_COUNTED ? count : `At least ${count}`;
  return [{ title, body: events.map(heading).join(', ') }];
}

/** Tells of each event once. The first look only notes which are old. */
export class EventNotices {
  readonly #app: Pick<App, 'call'>;
  #lastId: number | undefined;
  #quietUntil = -Infinity;

  constructor(app: Pick<App, 'call'>) {
    this.#app = app;
  }

  /** `now` is from a clock that is never set back. */
  async take(now: number): Promise<Notice[]> {
    if (now < this.#quietUntil) return [];
    const { lastId } = await this.#app.call('events.count', {});
    const after = this.#lastId ?? lastId;
    // It falls when an older backup is restored.
    this.#lastId = lastId;
    if (lastId <= after) return [];
    const listed = await this.#app.call('events.list', { after, limit: MOST_COUNTED });
    const events = listed.filter(({ id, acknowledgedAt }) => id <= lastId && acknowledgedAt === null);
    if (events.length > 0) this.#quietUntil = now + QUIET_MS;
    return noticesOf(events);
  }
}
