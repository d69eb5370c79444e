// Version 1 of the interface between copies, spoken with none of the package's
// code. It stands for every release that has it, so never change it.

const KEY = Symbol.for("@tincture/tincture");
const LEVELS = ["debug", "info", "warn", "error", "fatal", "unknown"];

/** Joins the realm, or starts it. Its contexts last until the first `await`. */
export function join() {
  let current = new Map();
  const within = (context, action) => {
    const before = current;
    current = context;
    try {
      return action();
    } finally {
      current = before;
    }
  };
  const secrets = new Set();
  return globalThis[KEY] ??= {
    version: 1,
    shared: undefined,
    contexts: {
      run: (owner, fields, action) =>
        within(
          new Map(current).set(
            owner,
            fields ? [...current.get(owner) ?? [], fields] : undefined,
          ),
          action,
        ),
      add: (owner, fields) => Boolean(current.get(owner)?.push(fields)),
      read: (owner) => current.get(owner),
      keep: () => ((context) => (action) => within(context, action))(current),
    },
    filters: new Set(),
    secrets: () => secrets,
    revision: 0,
    depth: 0,
    captures: new Map(),
  };
}

/** Logs through whichever copy writes, as a child with these fields. */
export function log(id, rank, fields, ...args) {
  const { shared, contexts } = join();
  const parent = shared.hub.levels({ id, floor: 0, own: undefined }, undefined);
  const levels = shared.hub.levels({ id, floor: 0, own: undefined }, parent);
  if (rank < shared.lowest || rank < levels.least) return;
  const call = {
    id,
    level: LEVELS[rank],
    child: { all: [fields] },
    context: contexts.read(shared),
    args,
    site: log,
  };
  shared.hub.write(call, rank, levels);
}

/** Becomes the copy that writes, and gives the list of what it is asked. */
export function takeOver(rank) {
  const realm = join();
  const seen = [];
  const shared = realm.shared ??= {
    lowest: rank,
    revision: 0,
    recorders: new Set(),
  };
  const old = shared.hub;
  shared.hub = {
    levels: ({ own, floor }, parent) => {
      const level = own ?? parent?.rank ?? Math.max(rank, floor);
      return { rank: level, least: level };
    },
    write: ({ id, level, child, context, args }, rank) =>
      seen.push([id, level, rank, child?.all, context, args]),
    get: (option) => ({ age: 7 })[option],
    call: (...command) => void seen.push(command),
  };
  shared.lowest = Math.min(shared.lowest, rank);
  shared.revision++;
  old?.call("close");
  return seen;
}

/** Values that only the writing copy can mask. */
export const message = (text, value) => ({
  [Symbol.for("@tincture/tincture.message")]: (copy) =>
    text + JSON.stringify(copy(value)),
  __proto__: class Message {}.prototype,
});
export const query = (text) => ({
  [Symbol.for("@tincture/tincture.url")]: "query",
  text,
  __proto__: class Query {}.prototype,
});
export class Login {
  name = "ann";
  pin = "1234";
  get [Symbol.for("@tincture/tincture.secrets")]() {
    return ["pin"];
  }
}

/** Logs as an adapter does, through a logger of another copy. */
export function logThrough(logger, rank, ...args) {
  logger[Symbol.for("@tincture/tincture.log")](rank, logThrough, args);
}
