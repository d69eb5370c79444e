import { invalid } from "../internal/invalid.ts";
import { isObject, isThenable } from "../internal/objects.ts";

/** How a request ended. */
export interface Outcome {
  readonly status: number;
  /** Whether the client left before its answer. */
  readonly aborted: boolean;
  /** What was thrown, in a box as it may be undefined. */
  readonly thrown: { readonly error: unknown } | undefined;
}

/** nginx's status for a client that has left. */
const CLIENT_LEFT = 499;
/** How long a handler on Deno runs before we watch for its client's leaving. */
const WATCH_AFTER_MS = 10;

export function outcomeOf(
  status: number,
  aborted: boolean,
  thrown?: Outcome["thrown"],
): Outcome {
  return { status: aborted ? CLIENT_LEFT : status, aborted, thrown };
}

function isDeno(connection: unknown): boolean {
  return isObject(connection) && "completed" in connection;
}

/** Gives a function that says whether the client has left, and ends the watch. */
function watchClient(
  request: Request,
  connection: unknown,
): (error?: unknown) => boolean {
  // `info.completed` resolves even when the client has gone, so only the signal
  // knows. Deno starts it at the first reading, which is slow and prints a notice.
  let signal = isDeno(connection) ? undefined : request.signal;
  const timer = signal
    ? undefined
    : setTimeout(() => signal = request.signal, WATCH_AFTER_MS);
  return (error) => {
    clearTimeout(timer);
    if (error instanceof DOMException) signal ??= request.signal;
    return signal?.aborted === true;
  };
}

/** The status that the server sends for a handler's result, if it takes it. */
function statusOf(
  result: unknown,
  connection: unknown,
  upgrading: boolean,
): number | undefined {
  if (result === undefined && upgrading) return 101;
  if (isDeno(connection) && !(result instanceof Response)) return undefined;
  return (result as Response | undefined)?.status || undefined;
}

/** Runs a fetch handler, tells `done` how it ended, and passes that on untouched. */
export function observe<Result>(
  request: Request,
  connection: unknown,
  handle: () => Result,
  done: (outcome: Outcome) => void,
): Result {
  // On Bun, a handler returns nothing once it has upgraded to a WebSocket.
  const upgrading = isObject(connection) && "upgrade" in connection &&
    request.headers.has("upgrade");
  let hasLeft = (_error?: unknown): boolean =>
    !isDeno(connection) && request.signal?.aborted === true;
  const answered = (result: unknown): unknown => {
    const status = statusOf(result, connection, upgrading);
    const aborted = hasLeft() && status !== 101;
    const thrown = status || aborted ? undefined : {
      error: new TypeError(
        `Invalid handler result: ${
          result === null ? "null" : typeof result
        }. Return a Response.`,
      ),
    };
    done(outcomeOf(status ?? 500, aborted, thrown));
    return result;
  };
  const failed = (error: unknown): never => {
    done(outcomeOf(500, hasLeft(error), { error }));
    throw error;
  };
  let result: Result;
  try {
    result = handle();
  } catch (error) {
    return failed(error);
  }
  if (!isThenable(result)) return answered(result) as Result;
  hasLeft = watchClient(request, connection);
  return result.then(answered, failed) as Result;
}

export function checkHandler(handler: unknown): void {
  if (typeof handler === "function") return;
  throw new TypeError(invalid("handler", handler, "a function of the request"));
}
