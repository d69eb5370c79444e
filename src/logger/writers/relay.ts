// `console` and `process.stdout` may have been pointed at a logger. A line that
// we hand to them then comes straight back as a logging call.

interface Relay {
  readonly target: object;
  readonly line: string;
  bounced: boolean;
}

let current: Relay | undefined;

/** Hands a line to a target, and says whether it arrived. */
export function relay(target: object, line: string, send: () => void): boolean {
  const outer = current;
  const mine = current = { target, line, bounced: false };
  try {
    send();
  } finally {
    current = outer;
  }
  return !mine.bounced;
}

/** Where a line is being handed to just now. */
export function relayTarget(): object | undefined {
  return current?.target;
}

/** Takes back a call that carries the line being handed on, and says if it does. */
export function takeBack(args: readonly unknown[]): boolean {
  const line = current!.line.trim();
  const carried = args.some((each) =>
    typeof each === "string" && each.includes(line)
  );
  current!.bounced ||= carried;
  return carried;
}
