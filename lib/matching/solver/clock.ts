/** Thrown to end a search that cannot go on. Whatever was found before it stands. */
export class OutOfTime extends Error {}

export class Clock {
  private readonly deadline: number;

  constructor(seconds: number) {
    this.deadline = performance.now() + seconds * 1000;
  }

  get millisecondsLeft(): number {
    return this.deadline - performance.now();
  }

  check(): void {
    if (this.millisecondsLeft <= 0) throw new OutOfTime();
  }
}
