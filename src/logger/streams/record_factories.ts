import { RecordFactory } from "../entries/record_factory.ts";
import { givesSameRecords, recordOptions } from "../options/record_settings.ts";
import type { Settings } from "../options/settings.ts";

/** Gives the streams that need the same records one factory, so that each is made once. */
export class RecordFactories {
  readonly #known: [Settings, RecordFactory][] = [];

  /** Whether one call may be made into several records. */
  get differ(): boolean {
    return this.#known.length > 1;
  }

  get(settings: Settings): RecordFactory {
    const known = this.#known.find(([each]) =>
      givesSameRecords(each, settings)
    );
    if (known) return known[1];
    const factory = new RecordFactory(recordOptions(settings));
    this.#known.push([settings, factory]);
    return factory;
  }

  /** The next ones are made with the registry's filters as they are then. */
  clear(): void {
    this.#known.length = 0;
  }
}
