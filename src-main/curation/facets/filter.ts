import type { QueryScope } from '../../query/evaluate.ts';
import { intersect, type Bits } from './bits.ts';
import { clauseBits } from './clause-bits.ts';
import { clausesOf, splitClauses, type Clause } from './clauses.ts';
import type { Subject } from './subject.ts';
import { Tally } from './tally.ts';

/** A query, evaluated a clause at a time so that each facet can leave out its own. */
export class Filter {
  readonly scope: QueryScope;
  readonly clauses: readonly Clause[];
  /** The rows that meet every clause. */
  readonly all: Tally;
  readonly #sets: readonly Bits[];

  /** `within` narrows everything to some rows, as a clause that no facet owns would. */
  constructor(scope: QueryScope, query: string, within: Bits | null = null) {
    this.scope = scope;
    this.clauses = splitClauses(query);
    const sets = this.clauses.map((clause) => clauseBits(scope, query, clause));
    this.#sets = within ? [...sets, within] : sets;
    this.all = this.#tally(this.#sets);
    // Most facets count these same rows.
    if (this.all.bits) this.all.listRows();
  }

  /** The rows that meet every clause but those about `subject`. */
  without(subject: Subject): Tally {
    const own = clausesOf(this.clauses, subject);
    if (own.length === 0) return this.all;
    return this.#tally(this.#sets.filter((_, i) => !own.includes(this.clauses[i])));
  }

  #tally(sets: readonly Bits[]): Tally {
    return new Tally(sets.length > 0 ? sets.reduce(intersect) : null, this.scope.frame.length);
  }
}
