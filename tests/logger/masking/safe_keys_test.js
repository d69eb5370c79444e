import { assertEquals } from "@std/assert";
import { member, Registry, StringIO, Wholeable } from "../../../mod.ts";
import { capture, record } from "../../helpers.js";

const F = "[FILTERED]";
const LONG = "0123456789abcdef";

/** The record, which has to stay as it is when it is masked again. */
function spared(safeKeys, fields, options) {
  const all = { maskSecrets: true, safeKeys, ...options };
  const once = record(all, fields);
  assertEquals(record(all, once), once);
  return once;
}

Deno.test("a safe name or pattern is spared in fields, text and queries", () => {
  const fields = {
    message: 'token=USDC swap.token=DAI {"timeToFirstToken":312}',
    timeToFirstToken: 312,
    swap: { Token: "USDC", SORT_KEY: LONG },
    env: { name: "token", value: "USDC" },
    url: `http://localhost/?a[token]=USDC&code=${LONG}`,
  };
  assertEquals(
    spared(["token", /FirstToken$/, "sort_key", "code"], {
      ...fields,
      url: new URL(fields.url),
      apiToken: "a",
      note: "api_token=a",
    }),
    { ...fields, apiToken: F, note: `api_token=${F}` },
  );
});

Deno.test("a safe path is spared only in its place", () => {
  const form = { password: ["is too short"] };
  const query = new URLSearchParams("a=1&token=USDC&secret=a");
  assertEquals(
    spared(["errors.password", "swaps[*].token", "query.token"], {
      errors: form,
      form,
      swaps: [{ token: "USDC" }],
      token: "a",
      query,
      other: query,
    }),
    {
      errors: form,
      form: { password: F },
      swaps: [{ token: "USDC" }],
      token: F,
      query: `a=1&token=USDC&secret=${F}`,
      other: `a=1&token=${F}&secret=${F}`,
    },
  );
});

Deno.test("a safe key yields to all else that is secret", () => {
  class Login extends Wholeable({ jwt: member.of(String).secret() }) {}
  assertEquals(
    spared([/^(auth|jwt|otp|token|secret)$/, "a.cookie"], {
      otp: 1,
      note: "otp=1",
      a: { cookie: "a" },
      secret: "kn0wn Value",
      login: new Login({ jwt: "a" }),
      token: `ghp_${"aB3".repeat(12)}`,
      auth: { user: "ann", password: "a" },
    }, {
      filters: ["otp", "*.cookie"],
      registry: new Registry().addSecret("kn0wn Value"),
    }),
    {
      otp: F,
      note: `otp=${F}`,
      a: { cookie: F },
      secret: F,
      login: { jwt: F },
      token: F,
      auth: { user: "ann", password: F },
    },
  );
});

Deno.test("a stream's safe keys are its own", () => {
  const io = new StringIO();
  const { logger, take } = capture({ maskSecrets: true, formatter: "json" });
  logger.addStream({ io, safeKeys: ["token"] }).info({ token: "USDC" });
  assertEquals([take(), io.string].map((line) => JSON.parse(line).token), [
    F,
    "USDC",
  ]);
});
