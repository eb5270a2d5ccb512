/** Numbers distinct items in the order in which they come. */
export class Catalogue {
  private readonly numbers = new Map<string, number>();

  constructor(...first: string[]) {
    for (const item of first) this.numberOf(item);
  }

  numberOf(item: string): number {
    const number = this.numbers.get(item) ?? this.numbers.size;
    this.numbers.set(item, number);
    return number;
  }

  get items(): string[] {
    return [...this.numbers.keys()];
  }
}
