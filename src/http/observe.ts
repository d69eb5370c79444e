import { invalidError } from "../internal/invalid.ts";
import { isObject, isThenable } from "../internal/objects.ts";
import {
  http1Failure,
  type ServerResponse,
  type Socket,
} from "./node_outcome.ts";
import { answered, clientLeft, type Outcome, serverFailed } from "./outcome.ts";

/** What `@hono/node-server` passes to a handler after the request. */
interface NodeBindings {
  readonly incoming?: { readonly socket?: Socket };
  readonly outgoing?: ServerResponse;
}

/** How long a handler on Deno runs before we watch for its client's leaving. */
const WATCH_AFTER_MS = 10;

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

/** The outcome of a request whose signal has been aborted. */
function cutShort(connection: unknown, thrown?: Outcome["thrown"]): Outcome {
  // On Node, the signal is also aborted when the server closes the socket.
  const { incoming, outgoing } = (connection ?? {}) as NodeBindings;
  const failure = outgoing && !outgoing.stream &&
    http1Failure(outgoing, incoming?.socket);
  return failure
    ? serverFailed(failure.thrown ?? thrown)
    : clientLeft(undefined, thrown);
}

function invalidResult(result: unknown): Outcome {
  const type = result === null ? "null" : typeof result;
  return serverFailed({
    error: new TypeError(`Invalid handler result: ${type}. Return a Response.`),
  });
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
  const returned = (result: unknown): unknown => {
    const status = statusOf(result, connection, upgrading);
    if (hasLeft() && status !== 101) done(cutShort(connection));
    else done(status ? answered(status) : invalidResult(result));
    return result;
  };
  const failed = (error: unknown): never => {
    done(
      hasLeft(error)
        ? cutShort(connection, { error })
        : serverFailed({ error }),
    );
    throw error;
  };
  let result: Result;
  try {
    result = handle();
  } catch (error) {
    return failed(error);
  }
  if (!isThenable(result)) return returned(result) as Result;
  // The record waits for the handler even once its client has left, as what a slow
  // handler then throws, or adds to its context, is logged nowhere else.
  hasLeft = watchClient(request, connection);
  return result.then(returned, failed) as Result;
}

export function checkHandler(handler: unknown): void {
  if (typeof handler === "function") return;
  throw invalidError("handler", handler, "a function of the request");
}
