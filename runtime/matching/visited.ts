/** The objects that one expected object was paired with: nearly always just one. */
interface Partners {
  readonly first: object;
  others: Set<object> | undefined;
}

/** The pairs of objects that a comparison need not enter again. */
export class Visited {
  private readonly whole = new Map<object, Partners>();
  private readonly partial = new Map<object, Partners>();
  private readonly trail: [Map<object, Partners>, object, object][] = [];

  has(expected: object, actual: object, partial: boolean): boolean {
    const partners = (partial ? this.partial : this.whole).get(expected);
    return partners?.first === actual || partners?.others?.has(actual) === true;
  }

  add(expected: object, actual: object, partial: boolean): void {
    if (this.has(expected, actual, partial)) return;
    const pairs = partial ? this.partial : this.whole;
    const partners = pairs.get(expected);
    if (partners) (partners.others ??= new Set()).add(actual);
    else pairs.set(expected, { first: actual, others: undefined });
    this.trail.push([pairs, expected, actual]);
  }

  mark(): number {
    return this.trail.length;
  }

  forgetSince(mark: number): void {
    for (const [pairs, expected, actual] of this.trail.splice(mark).reverse()) {
      if (!pairs.get(expected)?.others?.delete(actual)) pairs.delete(expected);
    }
  }
}
