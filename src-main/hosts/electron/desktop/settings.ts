import { readFileSync, writeFileSync } from 'node:fs';
import { z } from 'zod';

const schema = z.object({
  staysInTray: z.boolean().default(false),
  notifiesOfEvents: z.boolean().default(true),
  /** What a start at login opens, since macOS passes a login item no arguments. Without it, the default. */
  loginDatabase: z.string().optional(),
});
type Choices = z.infer<typeof schema>;

/** What the user chose for this desktop. It is not in the database, so a restore leaves it alone. */
export class Settings {
  readonly #file: string;
  #choices: Choices;

  constructor(file: string) {
    this.#file = file;
    try {
      this.#choices = schema.parse(JSON.parse(readFileSync(file, 'utf8')));
    } catch {
      this.#choices = schema.parse({});
    }
  }

  get choices(): Readonly<Choices> {
    return this.#choices;
  }

  change(changes: Partial<Choices>): void {
    const choices = { ...this.#choices, ...changes };
    writeFileSync(this.#file, JSON.stringify(choices));
    this.#choices = choices;
  }
}
