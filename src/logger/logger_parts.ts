import type { Layers } from "./context/layers.ts";
import { checkOptions } from "../internal/invalid.ts";
import { environmentRules } from "./levels/level_rules.ts";
import { RANK } from "./levels/levels.ts";
import type { LoggerOptions } from "./options/options.ts";
import { defaultSettings, optionNames } from "./options/settings.ts";
import { createHubRef } from "./global_state/hub_ref.ts";
import type { HubRef } from "./global_state/interface.ts";
import { StreamHub } from "./streams/hub.ts";
import { streamSpec } from "./streams/stream_plan.ts";
import { reporter } from "./streams/reporter.ts";
import { checkId, defaultId } from "./id.ts";
import { LoggerLevel } from "./logger_level.ts";

/** What a logger is made of. These are the options of one whose streams are open already. */
export class LoggerParts implements LoggerOptions {
  readonly ref: HubRef;
  readonly threshold: LoggerLevel;
  readonly fields: Layers | undefined;

  constructor(ref: HubRef, threshold: LoggerLevel, fields?: Layers) {
    this.ref = ref;
    this.threshold = threshold;
    this.fields = fields;
  }

  get id(): string {
    return this.threshold.id;
  }
}

/** Checks the options, and opens streams of the logger's own. */
export function openLogger(options: LoggerOptions): LoggerParts {
  checkOptions("Logger", options, ["id", ...optionNames()]);
  const { id = defaultId(), ...rest } = options;
  const { settings, rules: given } = streamSpec(rest, defaultSettings());
  checkId(id);
  const rules = given ?? environmentRules(reporter(id, settings));
  const ref = createHubRef(
    rules.lowest,
    (family) => new StreamHub(family, id, [{ settings }], rules),
  );
  return new LoggerParts(ref, new LoggerLevel(ref, id, RANK.DEBUG));
}
