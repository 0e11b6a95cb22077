import type { Receiver } from "../market/numbered";

/** The reversions as a graph. A pool on a ring has one receiver, so positions enter rings but never leave them. */
export type Links = {
  receivers: Receiver[][];
  /** Whether the pool gives or receives. */
  linked: Uint8Array;
  /** The linked pools that are on no ring, each donor before its receivers. */
  order: number[];
  /** Each ring's pools, in the direction in which positions travel. */
  rings: number[][];
  ringOf: (number[] | undefined)[];
};

export function linkPools(receivers: Receiver[][]): Links {
  const linked = new Uint8Array(receivers.length);
  const donorsLeft = new Int32Array(receivers.length);
  receivers.forEach((list, donor) => {
    for (const { pool } of list) {
      linked[donor] = linked[pool] = 1;
      donorsLeft[pool]++;
    }
  });
  const order = [...receivers.keys()].filter((pool) => linked[pool] && donorsLeft[pool] === 0);
  for (const donor of order) {
    for (const { pool } of receivers[donor]) if (--donorsLeft[pool] === 0) order.push(pool);
  }
  const rings: number[][] = [];
  const ringOf = new Array<number[] | undefined>(receivers.length).fill(undefined);
  donorsLeft.forEach((left, start) => {
    if (left === 0 || ringOf[start]) return;
    const ring: number[] = [];
    for (let pool = start; !ringOf[pool]; pool = receivers[pool][0].pool) {
      ring.push(pool);
      ringOf[pool] = ring;
    }
    rings.push(ring);
  });
  return { receivers, linked, order, rings, ringOf };
}

/** Whether an applicant at `donor` can cost `pool` a seat. */
export function feeds({ linked, receivers }: Links, donor: number, pool: number): boolean {
  if (!linked[donor] || !linked[pool]) return false;
  const reached = new Set([donor]);
  for (const next of reached) for (const receiver of receivers[next]) reached.add(receiver.pool);
  return reached.has(pool);
}
