// The settings that decide what a record holds.

import type { RecordOptions } from "../entries/record_options.ts";
import { DEFAULT_KEYS, type RecordKeys } from "../entries/keys.ts";
import { Memo } from "../../internal/memo.ts";
import { spellingsOf } from "../masking/text_search/known_secrets.ts";
import { Mask } from "../masking/mask.ts";
import { secretsOf } from "./registry.ts";
import type { Settings } from "./settings.ts";

const NAMES = [
  "tags",
  "filters",
  "safeKeys",
  "reservedPrefix",
  "keys",
  "nulls",
  "maskSecrets",
  "caller",
  "traceIds",
  "clock",
  "registry",
] as const;

const spellings = /* @__PURE__ */ new Memo(spellingsOf);

/** Whether both give the same records, which can then be made once. */
export function givesSameRecords(a: Settings, b: Settings): boolean {
  return NAMES.every((name) => a[name] === b[name]) && isCli(a) === isCli(b);
}

/** The secrets: the settings' filters, and the registry's as they are now. */
export function maskOf(
  { registry, filters, safeKeys, maskSecrets }: Settings,
): Mask {
  return new Mask({
    filters: [...registry.filters, ...filters],
    safeKeys,
    maskSecrets,
    secrets: [...secretsOf(registry)].flatMap((secret) =>
      spellings.get(secret)
    ),
  });
}

export function recordKeys({ keys }: Settings): RecordKeys {
  return { ...DEFAULT_KEYS, ...keys };
}

export function recordOptions(settings: Settings): RecordOptions {
  const { tags, reservedPrefix, nulls, caller, traceIds, clock } = settings;
  return {
    tags,
    reservedPrefix,
    nulls,
    caller,
    traceIds,
    clock,
    mask: maskOf(settings),
    keys: recordKeys(settings),
    joinsValues: isCli(settings),
  };
}

/** A formatter that a user has registered as "cli" keeps its name. */
export function isCli({ formatter, registry }: Settings): boolean {
  return formatter === "cli" && !("cli" in registry.formatters);
}
