/** The last answer for each owner, kept for as long as what it was made from stays the same. */
export class Latest<Owner extends object, T> {
  readonly #entries = new WeakMap<Owner, { inputs: readonly unknown[]; value: T }>();

  get(owner: Owner, inputs: readonly unknown[], make: () => T): T {
    const known = this.#entries.get(owner);
    const isSame = known?.inputs.length === inputs.length;
    if (isSame && inputs.every((input, i) => input === known.inputs[i])) return known.value;
    const value = make();
    this.#entries.set(owner, { inputs, value });
    return value;
  }

  forget(owner: Owner): void {
    this.#entries.delete(owner);
  }
}
