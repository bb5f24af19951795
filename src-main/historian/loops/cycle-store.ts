import type { StoredVerdict } from '../../../src-shared/loops/loops.ts';
import type { Overrule } from '../../../src-shared/loops/records.ts';
import type {
  BandSpectrum,
  CycleGroup,
  SharedCycle,
  SpectralRow,
} from '../../../src-shared/loops/shared-cycles.ts';
import { SqlStore } from '../connection.ts';

export interface Signed {
  spectrum: BandSpectrum;
  /** As JSON: only the engine knows its form. */
  signature: string;
}

export interface StoredSignature extends Signed {
  loopId: number;
  basis: string;
}

export interface StoredGrouping {
  groups: CycleGroup[];
  parts: [loopId: number, part: SharedCycle][];
}

const SIGNED = `FROM cycle_signatures JOIN loops ON loops.id = loop_id WHERE origin <> 'removed' ORDER BY loops.name`;

/** The cycles that loops share, and what they are found from. */
export class CycleStore extends SqlStore {
  /** The loops whose verdict is newer than their signature. */
  unsigned(): number[] {
    const sql = `SELECT loop_id FROM loop_results LEFT JOIN cycle_signatures USING (loop_id)
      JOIN loops ON loops.id = loop_id WHERE origin <> 'removed' AND cycle_signatures.basis IS NOT loop_results.basis`;
    return this.connection.column<number>(sql);
  }

  /** The verdict from the loop's own data, which no group has touched. */
  ownVerdict(loopId: number): { basis: string; verdict: StoredVerdict } | undefined {
    const row = this.connection.get<{ basis: string; verdict: string }>(
      'SELECT basis, verdict FROM loop_results WHERE loop_id = ?',
      loopId,
    );
    return row && { basis: row.basis, verdict: JSON.parse(row.verdict) as StoredVerdict };
  }

  /** Dropped if its verdict has gone meanwhile. */
  saveSignature({ loopId, basis, spectrum, signature }: StoredSignature): void {
    this.connection.run(
      `INSERT OR REPLACE INTO cycle_signatures (loop_id, basis, spectrum, signature)
       SELECT loop_id, ?, ?, ? FROM loop_results WHERE loop_id = ?`,
      ...[basis, JSON.stringify(spectrum), signature, loopId],
    );
  }

  signatures(): { id: number; signature: string; overrule: Overrule | null }[] {
    const overrule = "(SELECT record ->> 'overrule' FROM loop_records WHERE loop_name = name) AS overrule";
    return this.connection
      .all<{ id: number; signature: string; overrule: string | null }>(
        `SELECT id, signature, ${overrule} ${SIGNED}`,
      )
      .map((row) => ({ ...row, overrule: JSON.parse(row.overrule ?? 'null') as Overrule | null }));
  }

  spectra(): SpectralRow[] {
    return this.connection
      .all<{ id: number; name: string; spectrum: string }>(`SELECT id, name, spectrum ${SIGNED}`)
      .map((row) => ({ ...row, spectrum: JSON.parse(row.spectrum) as BandSpectrum }));
  }

  groups(): CycleGroup[] {
    return this.connection.parsed<CycleGroup>('SELECT description FROM cycle_groups ORDER BY position');
  }

  replaceGroups({ groups, parts }: StoredGrouping): void {
    this.connection.run('DELETE FROM cycle_groups');
    this.connection.run('DELETE FROM shared_cycles');
    for (const group of groups)
      this.connection.run('INSERT INTO cycle_groups (description) VALUES (?)', JSON.stringify(group));
    for (const [loopId, part] of parts) {
      this.connection.run(
        'INSERT INTO shared_cycles (loop_id, membership) SELECT id, ? FROM loops WHERE id = ?',
        JSON.stringify(part),
        loopId,
      );
    }
  }
}
