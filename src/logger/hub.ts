import { type Call, Composer } from "../entry/composer.ts";
import type { Entry } from "../entry/entry.ts";
import { remembering, type Resolve, resolver } from "../entry/lazy.ts";
import { Alarm } from "../writers/alarm.ts";
import type { Report } from "../writers/writer.ts";
import { enter, leave, nestingError } from "./nesting.ts";
import { changes } from "./registry.ts";
import { reporter } from "./reporter.ts";
import type { Settings } from "./settings.ts";
import { Stream } from "./stream.ts";

/** Above every level: the floor of a hub whose streams all follow the logger. */
const NO_FLOOR = 6;

interface Route {
  readonly stream: Stream;
  /** The stream's own level. Undefined follows the logger. */
  readonly rank: number | undefined;
  composer: Composer;
}

/** The streams that a logger and its children share. */
export class Hub {
  /** The lowest level that any stream has of its own. */
  floor = NO_FLOOR;
  /**
   * No stream or logger has ever wanted less, so one look rules most calls out.
   * It has no initialiser, as V8 takes a field that was set once for a constant.
   */
  declare lowest: number;
  readonly report: Report;
  readonly #id: string;
  readonly #routes: Route[] = [];
  readonly #resolve: Resolve;
  readonly #closedFault: Alarm;
  readonly #callFault: Alarm;
  #changes = changes.count;
  #closed = false;
  /** Whether some streams need different entries for one call. */
  #mixed = false;

  constructor(id: string, settings: Settings, rank: number) {
    this.lowest = rank;
    this.#id = id;
    this.report = reporter(id, settings.onError);
    this.#resolve = resolver(this.report);
    this.#closedFault = new Alarm(this.report);
    this.#callFault = new Alarm(this.report);
    this.add(settings, undefined);
  }

  /** The stream that the logger was made with. */
  get first(): Stream {
    if (this.#changes !== changes.count) this.#refresh();
    return this.#routes[0].stream;
  }

  add(settings: Settings, rank: number | undefined): void {
    if (this.#closed) {
      throw new Error(
        `Cannot add a stream: the logger "${this.#id}" is closed. Call reopen() first.`,
      );
    }
    const stream = new Stream(settings, reporter(this.#id, settings.onError));
    const composer = this.#composerFor(settings, this.#routes.length);
    this.#routes.push({ stream, rank, composer });
    this.#mixed ||= composer !== this.#routes[0].composer;
    this.floor = Math.min(this.floor, rank ?? NO_FLOOR);
    this.expect(this.floor);
  }

  /** Notes that someone wants records from this level up. */
  expect(rank: number): void {
    if (rank < this.lowest) this.lowest = rank;
  }

  /** Writes a call to each stream that wants it. `threshold` is the logger's level. */
  dispatch(call: Call, rank: number, threshold: number): void {
    if (this.#closed) return this.#refuse();
    if (!enter()) return this.#callFault.raise(nestingError());
    try {
      if (this.#changes !== changes.count) this.#refresh();
      const resolve = this.#mixed ? remembering(this.#resolve) : this.#resolve;
      const routes = this.#routes;
      let composer: Composer | undefined;
      let entry: Entry | undefined;
      for (let i = 0; i < routes.length; i++) {
        const route = routes[i];
        if (rank < (route.rank ?? threshold)) continue;
        if (route.composer !== composer) {
          composer = route.composer;
          entry = composer.compose(call, resolve);
        }
        route.stream.write(entry!);
      }
    } catch (error) {
      this.#callFault.raise(error);
    } finally {
      leave();
    }
  }

  async flush(): Promise<void> {
    await Promise.all(
      this.#routes.map(({ stream }) => stream.writer.flush?.()),
    );
  }

  close(): Promise<void> {
    const flushed = this.flush();
    this.#closed = true;
    for (const { stream } of this.#routes) stream.writer.close?.();
    return flushed;
  }

  reopen(): void {
    this.#closed = false;
    this.#closedFault.clear();
    for (const { stream } of this.#routes) stream.writer.reopen?.();
  }

  #refuse(): void {
    if (this.#closedFault.raised) return;
    this.#closedFault.raise(
      new Error(
        `The logger "${this.#id}" is closed, so its records are dropped. Call reopen() first.`,
      ),
    );
  }

  #refresh(): void {
    this.#changes = changes.count;
    // Filters first: a stream's report may log.
    this.#routes.forEach((route, index) => {
      route.composer = this.#composerFor(route.stream.settings, index);
    });
    for (const { stream } of this.#routes) stream.refresh();
  }

  /** Shares the composer of an earlier stream wherever that gives the same. */
  #composerFor(settings: Settings, index: number): Composer {
    const twin = this.#routes.slice(0, index)
      .find(({ stream }) => stream.settings.composesLike(settings));
    if (twin) return twin.composer;
    return new Composer(settings, settings.keyFilter());
  }
}
