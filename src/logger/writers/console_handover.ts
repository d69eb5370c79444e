// Next.js runs middleware in a sandbox, whose console leads to the server's. Where
// that one is captured, a line of ours would become the message of another record.
//
// So the record is offered first, through `console.assert`: the sandbox passes its
// first argument on as it is, and any console is silent when that is an object.
// No text or parsed data can pass for the offer, which is a function under a symbol.

import { type Bag, isObject } from "../../internal/objects.ts";
import type { Entry } from "../entries/entry.ts";
import type { LogRecord } from "../entries/log_record.ts";

const OFFER = /* @__PURE__ */ Symbol.for("@tincture/tincture.offer");

/** What is handed over. The taker may be any other release, so members are only added. */
export interface Handover {
  readonly entry: Entry;
  readonly isAccess: boolean;
}

/** Offers a record to a `captureConsole` behind `assert`, and says if one took it. */
export function offerRecord(
  assert: (offer: object) => void,
  record: LogRecord,
): boolean {
  let taken = false;
  assert({
    [OFFER](): Handover {
      taken = true;
      return { entry: record.toEntry(), isAccess: record.isAccess };
    },
  });
  return taken;
}

/** Takes the record, if this argument of `console.assert` offers one. */
export function takeRecord(offer: unknown): Handover | undefined {
  const take = isObject(offer) && (offer as Bag)[OFFER];
  return typeof take === "function" ? take() : undefined;
}
