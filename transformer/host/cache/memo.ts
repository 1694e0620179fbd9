import { ObservedDisk, stillHold, type Observations } from './observed-disk';
import type { Store } from './store';

interface Saved<T> {
  readonly answers: Record<string, T>;
  readonly observations: Observations;
}

/** Up to this many files with new stamps, reading them in each run costs less than saving a memo. */
const CHEAPER_TO_READ = 10;

/** Answers that were worked out through `disk`, kept until it would answer differently. */
export class Memo<T> {
  readonly disk: ObservedDisk;
  private readonly answers: Record<string, T>;
  private hasGrown = false;

  /** @param key Covers all else that the answers depend on. */
  constructor(
    private readonly store: Store,
    private readonly name: string,
    private readonly key = '',
  ) {
    const found = store.read<Saved<T>>(name, key);
    let restamped = 0;
    const saved = found && stillHold(found.observations, () => restamped++) ? found : undefined;
    if (saved && restamped > CHEAPER_TO_READ) store.write(name, saved, key);
    this.answers = saved?.answers ?? {};
    this.disk = new ObservedDisk(saved?.observations);
  }

  /** The store is on, and has nothing for it that still holds. */
  get isCold(): boolean {
    return this.store.isOn && Object.keys(this.answers).length === 0;
  }

  known(question: string): T | undefined {
    return Object.hasOwn(this.answers, question) ? this.answers[question] : undefined;
  }

  answer(question: string, work: (disk: ObservedDisk) => T): T {
    this.hasGrown ||= !Object.hasOwn(this.answers, question);
    return (this.answers[question] ??= work(this.disk));
  }

  /** For a memo of one answer. */
  only(work: (disk: ObservedDisk) => T): T {
    const answer = this.answer('', work);
    this.save();
    return answer;
  }

  save(): void {
    const saved: Saved<T> = { answers: this.answers, observations: this.disk.observations };
    if (this.hasGrown) this.store.write(this.name, saved, this.key);
    this.hasGrown = false;
  }

  isCurrent(): boolean {
    return stillHold(this.disk.observations);
  }
}
