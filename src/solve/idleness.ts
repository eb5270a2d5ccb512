/** Tells when Newton steps have become rounding noise: small, and setting no new record in size or miss. */
export class Idleness {
  steps = 0;
  private leastSize = Infinity;
  private leastMiss = Infinity;

  get givenUp(): boolean {
    return this.steps >= 3;
  }

  record(small: boolean, size: number, miss: number): void {
    const improved = size < this.leastSize / 2 || miss < this.leastMiss / 2;
    this.steps = !small || improved ? 0 : this.steps + 1;
    this.leastSize = small ? Math.min(this.leastSize, size) : Infinity;
    this.leastMiss = small ? Math.min(this.leastMiss, miss) : Infinity;
  }
}
