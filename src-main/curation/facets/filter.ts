import type { QueryScope } from '../../query/evaluate.ts';
import { combineMasks } from '../../query/operand.ts';
import { clauseMask } from './clause-mask.ts';
import { clausesOf, splitClauses, type Clause } from './clauses.ts';
import type { Subject } from './subject.ts';
import { Tally } from './tally.ts';

/** A query, evaluated a clause at a time so that each facet can leave out its own. */
export class Filter {
  readonly scope: QueryScope;
  readonly clauses: readonly Clause[];
  /** The rows that meet every clause. */
  readonly all: Tally;
  readonly #masks: readonly Uint8Array[];

  /** `within` narrows everything to some rows, as a clause that no facet owns would. */
  constructor(scope: QueryScope, query: string, within: Uint8Array | null = null) {
    this.scope = scope;
    this.clauses = splitClauses(query);
    const masks = this.clauses.map((clause) => clauseMask(scope, query, clause));
    this.#masks = within ? [...masks, within] : masks;
    this.all = this.#tally(this.#masks).prepareForMany();
  }

  /** The rows that meet every clause but those about `subject`. */
  without(subject: Subject): Tally {
    const own = clausesOf(this.clauses, subject);
    if (own.length === 0) return this.all;
    return this.#tally(this.#masks.filter((_, i) => !own.includes(this.clauses[i])));
  }

  #tally(masks: readonly Uint8Array[]): Tally {
    const mask =
      masks.length > 1
        ? masks.slice(1).reduce((all, next) => combineMasks('and', all, next), masks[0].slice())
        : masks.at(0);
    return new Tally(mask ?? null, this.scope.frame.length);
  }
}
