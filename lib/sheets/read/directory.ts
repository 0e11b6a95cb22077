import { distance } from "fastest-levenshtein";
import { nounFor, type Side } from "../layout/roles";
import { quote } from "../problems";
import { fold } from "../text";

/** Someone whom a cell can name. */
export type Named = { id: string; name?: string; email?: string; institution?: string };

const squeeze = (text: string): string => fold(text).replaceAll(" ", "");
const reverse = (text: string): string => [...text].reverse().join("");

/** Finds applicants or programs by id, email or name. */
export class Directory<Entry extends Named = Named> {
  private readonly byId = new Map<string, Entry>();
  private readonly aliases = new Map<Entry, string[]>();
  private byKey?: Map<string, Entry[]>;
  private readonly explained = new Map<string, string>();
  private spellings?: Spellings;

  constructor(
    readonly side: Side,
    entries: Iterable<Entry> = [],
    /** For a reader who may use an email address that they know, but not learn one. */
    private readonly secretEmails = false,
  ) {
    for (const entry of entries) this.add(entry);
  }

  add(entry: Entry, aliases?: string[]): void {
    this.byId.set(entry.id, entry);
    if (aliases) this.aliases.set(entry, aliases);
    this.byKey = undefined;
  }

  /** Made only when a cell is not an id spelt exactly. */
  private keys(): Map<string, Entry[]> {
    if (this.byKey) return this.byKey;
    const byKey = new Map<string, Entry[]>();
    for (const entry of this.byId.values()) {
      const { id, name, email, institution } = entry;
      const longer = name ? [`${name} (${id})`, email && `${name} <${email}>`] : [];
      const placed = name && institution ? [`${name}, ${institution}`, `${name} (${institution})`] : [];
      const spellings = [id, name, email, ...longer, ...placed, ...(this.aliases.get(entry) ?? [])];
      for (const key of new Set(spellings.map((text) => squeeze(text ?? "")))) {
        if (key && !byKey.get(key)?.push(entry)) byKey.set(key, [entry]);
      }
    }
    return (this.byKey = byKey);
  }

  /** Everyone whom the text fits. An id spelt exactly fits its owner alone. */
  fits(text: string): Entry[] {
    if (!text) return [];
    const exact = this.byId.get(text);
    return exact ? [exact] : (this.keys().get(squeeze(text)) ?? []);
  }

  get empty(): boolean {
    return this.byId.size === 0;
  }

  has(text: string): boolean {
    return this.fits(text).length > 0;
  }

  find(text: string): Entry | undefined {
    const fits = this.fits(text);
    return fits.length === 1 ? fits[0] : undefined;
  }

  /** Why `find` found nobody, and what to do about it. */
  explain(text: string): string {
    let message = this.explained.get(text);
    if (!message) this.explained.set(text, (message = this.explainAfresh(text)));
    return message;
  }

  private explainAfresh(text: string): string {
    const fits = this.fits(text);
    if (fits.length > 1) {
      const ids = fits.slice(0, 5).map(({ id }) => quote(id));
      return `${quote(text)} fits ${fits.length} ${this.side}. Use the ID instead: ${ids.join(" or ")}.`;
    }
    this.spellings ??= new Spellings(
      [...this.byId.values()].flatMap(({ id, name, email }) => [id, name, this.secretEmails ? "" : email]),
    );
    const nearest = this.spellings.nearest(text);
    const advice = nearest ? `Did you mean ${quote(nearest)}?` : "Check the spelling, or use the ID.";
    return `There is no ${nounFor(this.side)} ${quote(text)}. ${advice}`;
  }
}

/**
 * Suggests the nearest spelling without comparing against everyone. A slip leaves the start or the end of a word
 * alone, so the right one sorts close by, either forwards or backwards.
 */
class Spellings {
  private static readonly NEIGHBOURS = 40;
  private readonly spelt = new Map<string, string>();
  private readonly forwards: string[];
  private readonly backwards: string[];

  constructor(texts: (string | undefined)[]) {
    for (const text of texts) if (text) this.spelt.set(Spellings.key(text), text);
    this.forwards = [...this.spelt.keys()].sort();
    this.backwards = this.forwards.map(reverse).sort();
  }

  /** Without accents or commas. */
  private static key(text: string): string {
    return fold(text.slice(0, 100))
      .normalize("NFD")
      .replace(/[\p{M},]/gu, "");
  }

  private static around(sorted: string[], key: string): string[] {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle] < key) low = middle + 1;
      else high = middle;
    }
    return sorted.slice(Math.max(0, low - Spellings.NEIGHBOURS), low + Spellings.NEIGHBOURS);
  }

  nearest(text: string): string | undefined {
    const key = Spellings.key(text);
    const turned = this.spelt.get(key.split(" ").reverse().join(" "));
    if (turned) return turned;
    const near = [
      ...Spellings.around(this.forwards, key),
      ...Spellings.around(this.backwards, reverse(key)).map(reverse),
    ];
    let [best, least]: [string | undefined, number] = [undefined, Math.max(2, key.length / 2) + 0.1];
    for (const candidate of near) {
      const part = key.length > 3 && candidate.includes(key);
      const apart = part ? Math.min(2, distance(key, candidate)) : distance(key, candidate);
      if (apart < least && apart < Math.max(key.length, candidate.length)) [best, least] = [candidate, apart];
    }
    return best && this.spelt.get(best);
  }
}
