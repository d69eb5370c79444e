/**
 * `Disposable`, in a form that also compiles with a `lib` that lacks it.
 *
 * @example
 * ```ts
 * import { getLogger } from "@tincture/tincture";
 * import { captureConsole, type Undo } from "@tincture/tincture/adapters";
 *
 * const capture: Undo = captureConsole(getLogger("console"));
 * capture.dispose();
 * ```
 */
export type Undo =
  & Record<
    typeof Symbol extends { dispose: infer Key extends symbol } ? Key : never,
    () => void
  >
  & {
    /** What the end of a `using` block does, for code that has no `using`. */
    dispose(): void;
  };

/** Makes an action disposable. It runs once, however often it is disposed of. */
export function disposable(undo: () => void): Undo {
  let done = false;
  const dispose = (): void => {
    if (!done) undo();
    done = true;
  };
  return {
    dispose,
    [Symbol.dispose ?? Symbol.for("Symbol.dispose")]: dispose,
  } as Undo;
}
