import { ContextStore } from "../context/context.ts";
import type { Bag } from "../../internal/objects.ts";
import type { Realm } from "./interface.ts";

const KEY = /* @__PURE__ */ Symbol.for("@tincture/tincture");

let joined: Realm | undefined;

function create(): Realm {
  const secrets = new Set<string>();
  const realm: Realm = {
    version: 1,
    shared: undefined,
    contexts: new ContextStore(),
    filters: new Set(),
    secrets: () => secrets,
    revision: 0,
    depth: 0,
    captures: new Map(),
  };
  // This fails quietly on a frozen global, where each copy works alone.
  Reflect.defineProperty(globalThis, KEY, { value: realm, configurable: true });
  return realm;
}

/** The state that all copies of the package share, found at first use. */
export function realm(): Realm {
  return joined ??= (globalThis as Bag)[KEY] as Realm | undefined ?? create();
}
