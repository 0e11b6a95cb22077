/** Numbers that wait for attention, each at most once. */
export class Worklist {
  private items: number[] = [];
  private readonly listed: Uint8Array;

  constructor(range: number) {
    this.listed = new Uint8Array(range);
  }

  get size(): number {
    return this.items.length;
  }

  add(item: number): void {
    if (this.listed[item]) return;
    this.listed[item] = 1;
    this.items.push(item);
  }

  /** Empties the list. */
  take(): number[] {
    const { items } = this;
    for (const item of items) this.listed[item] = 0;
    this.items = [];
    return items;
  }
}
