import type { Layers } from "./context/layers.ts";
import { checkOptions } from "../internal/invalid.ts";
import { environmentRules } from "./levels/level_rules.ts";
import { RANK } from "./levels/levels.ts";
import type { LoggerOptions } from "./options/options.ts";
import { defaultSettings, optionNames } from "./options/settings.ts";
import { createHubRef } from "./global_state/hub_ref.ts";
import type { HubRef } from "./global_state/interface.ts";
import { openHub } from "./streams/hub.ts";
import { streamSpec } from "./streams/open_streams.ts";
import { reporter } from "./streams/reporter.ts";
import { checkId, defaultId } from "./id.ts";
import { LoggerLevel } from "./logger_level.ts";

/** What a logger is made of. Its constructor takes these in place of options. */
export class LoggerParts {
  readonly ref: HubRef;
  readonly level: LoggerLevel;
  readonly fields: Layers | undefined;

  constructor(ref: HubRef, level: LoggerLevel, fields?: Layers) {
    this.ref = ref;
    this.level = level;
    this.fields = fields;
  }
}

/** Checks the options, and opens streams of the logger's own. */
export function openLogger(options: LoggerOptions): LoggerParts {
  checkOptions("Logger", options, ["id", ...optionNames()]);
  const { id = defaultId(), ...rest } = options;
  const {
    settings,
    rules = environmentRules(reporter(checkId(id), settings)),
  } = streamSpec(rest, defaultSettings());
  const ref = createHubRef(rules.lowest);
  const level = new LoggerLevel(ref, id, RANK.DEBUG);
  openHub(ref, id, [{ settings }], rules);
  return new LoggerParts(ref, level);
}
