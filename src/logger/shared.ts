import { SHARED_KEYS } from "./entries/keys.ts";
import { DEFAULT_PREFIX } from "./entries/spare_key.ts";
import { checkOptions, invalidError } from "../internal/invalid.ts";
import {
  environmentRules,
  joinRules,
  levelRules,
} from "./levels/level_rules.ts";
import { type LevelInput, RANK, toRank } from "./levels/levels.ts";
import type { SharedOptions } from "./options/options.ts";
import {
  defaultSettings,
  optionNames,
  type Settings,
  withOptions,
} from "./options/settings.ts";
import { createHubRef, type Family } from "./global_state/hub_ref.ts";
import type { HubRef } from "./global_state/interface.ts";
import { realm } from "./global_state/realm.ts";
import { host } from "../runtime/host.ts";
import { StreamHub } from "./streams/hub.ts";
import { streamSpec } from "./streams/stream_plan.ts";
import { defaultId } from "./id.ts";
import { Logger } from "./logger.ts";
import { LoggerLevel } from "./logger_level.ts";
import { LoggerParts } from "./logger_parts.ts";

/** The shared logger is the ordinary one, with these options. */
function defaults(): Settings {
  return withOptions(defaultSettings(), {
    io: host().collectsConsole() ? console : undefined,
    formatter: "auto",
    keys: SHARED_KEYS,
    reservedPrefix: DEFAULT_PREFIX,
    nulls: true,
    maskSecrets: true,
    traceIds: true,
  });
}

/** The new hub is in place before the old one closes, as closing may log. */
function replaceHub(
  lowest: number,
  openHub: (family: Family) => StreamHub,
): HubRef {
  const ref = realm().shared;
  if (!ref) return realm().shared = createHubRef(lowest, openHub);
  const hub = openHub(ref);
  const old = ref.hub;
  ref.hub = hub;
  hub.succeed(old);
  return ref;
}

/** The shared streams, set up at first use so that importing does nothing. */
export function sharedRef(): HubRef {
  if (!realm().shared) configure();
  return realm().shared!;
}

/**
 * Sets up the streams that all of {@link getLogger}'s loggers share, also those
 * that exist. Each call starts from the defaults, and closes what the last one
 * opened. A bad option throws, and changes nothing.
 *
 * @example
 * ```ts
 * import { configure } from "@tincture/tincture";
 *
 * configure({
 *   level: "warn,shop.db=debug",
 *   streams: [{}, { io: Deno.stderr, level: "error" }],
 * });
 * ```
 */
export function configure(options: SharedOptions = {}): void {
  checkOptions("configure", options, ["streams", ...optionNames()]);
  const { streams = [{}], ...inherited } = options;
  if (!Array.isArray(streams)) {
    throw invalidError("streams", streams, "a list of options, such as [{}]");
  }
  const { settings, rules = levelRules() } = streamSpec(
    inherited,
    defaults(),
  );
  const specs = (streams.length > 0 ? streams : [{ io: null }]).map((stream) =>
    streamSpec(stream, settings)
  );
  const faults: unknown[] = [];
  const all = joinRules(rules, environmentRules((error) => faults.push(error)));
  const { hub } = replaceHub(
    all.lowest,
    (family) => new StreamHub(family, defaultId(), specs, all, settings),
  );
  // Only now, as `onError` may log.
  faults.forEach((error) => hub.call("report", error));
}

/**
 * Changes the level of all of {@link getLogger}'s loggers, and nothing else. It
 * takes a level or rules, which replace those of `configure` and of `LOG_LEVEL`
 * until the next `configure`.
 *
 * @example
 * ```ts
 * import { setLevel } from "@tincture/tincture";
 *
 * setLevel("warn,shop.db=debug");
 * ```
 */
export function setLevel(level: LevelInput): void {
  sharedRef().hub.call("setLevel", level);
}

/**
 * Gives a logger on the shared streams, with no set-up: text on a terminal, JSON
 * elsewhere, and secrets masked. A library passes `level` as its floor, which
 * only a rule that names its id can lower.
 *
 * @example
 * ```ts
 * import { getLogger } from "@tincture/tincture";
 *
 * getLogger("shop.db").info("Saved", { id: 42, password: "hunter2" });
 * ```
 */
export function getLogger(
  id: string = defaultId(),
  options: { level?: LevelInput | undefined } = {},
): Logger {
  checkOptions("getLogger", options, ["level"]);
  const floor = toRank(options.level ?? RANK.DEBUG);
  const ref = sharedRef();
  return new Logger(new LoggerParts(ref, new LoggerLevel(ref, id, floor)));
}
