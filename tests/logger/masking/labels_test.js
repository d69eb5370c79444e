import { assertEquals } from "@std/assert";
import { asConsole } from "../../../src/adapters/mod.ts";
import { accessLog } from "../../../src/http/mod.ts";
import { SECRET_KEYS } from "./corpus.js";
import { record, shared, sharedRecord } from "../../helpers.js";

const F = "[FILTERED]";
const LONG = "0123456789abcdef";

/** Each holds its secret, and is checked with the marker in its place. */
const SECRET_FIELDS = [
  (s) => ({ OPENAI_KEY: s, pass: s }),
  (s) => ({ card: { number: s }, order: { creditCards: [{ number: s }] } }),
  (s) => ({ name: "API_TOKEN", value: s }),
  (s) => ({ env: [{ value: s, key: "OPENAI_KEY" }] }),
  (s) => ({ Parameter: { Name: "db.password", Value: s } }),
  ...["/prod/db/password", "/prod/db/pass", "/prod/OPENAI_KEY"].map(
    (Name) => (s) => ({ Name, Value: s }),
  ),
  ...[
    "DB_PASSWORD_2",
    "O365_PASSWORD",
    "ROUTE53_SECRET_KEY",
    "R2_S3_SECRET",
    "API key",
    "Stripe API Key",
    "user[password]",
    "otp",
    "cvc",
    "X-Amz-Signature",
    ...SECRET_KEYS,
  ]
    .map((name) => (s) => ({ name, value: s })),
  (s) => ({ env: [["O365_PASSWORD", s], ["auth", s]] }),
  (s) => ({ rawHeaders: ["Host", "a", "Cookie", s, "X-Api-Key", s] }),
  (s) => ({ entries: [["authorization", s]] }),
  (s) => ({ spawnargs: ["-u", "ann", "-v", "--password", s, "shop"] }),
];

const ORDINARY_FIELDS = {
  SORT_KEY: "name",
  PUBLIC_KEY: LONG,
  key: LONG,
  code: LONG,
  tests: { pass: 12, fail: 0 },
  order: { number: LONG, card: { number: 7 }, discard: { number: LONG } },
  env: [{ name: "HOME", value: "/root" }, { name: "token", value: null }],
  coin: { name: "Basic Attention Token", value: 12 },
  call: { name: "getToken", args: ["tenant7"] },
  rows: [{ name: "Item 7", value: LONG }, { name: "key-7", value: LONG }],
  scopes: ["auth", "read:user", "token", "repo:*"],
  files: ["auth", "index.ts", "secrets", "docs/README.md", "src/auth", "a1.ts"],
  required: ["password", "email", "Authorization", "Content-Type"],
  headers: ["Vary", "Cookie", "X-B3-Sampled", "1"],
  argv: ["--password", "--verbose", "--no-auth", "a.txt"],
};

Deno.test("a field is masked for its value, its parent or the label beside it", () => {
  for (const fields of SECRET_FIELDS) {
    assertEquals(sharedRecord(fields(LONG)), fields(F));
    assertEquals(sharedRecord(fields(F)), fields(F));
    assertEquals(record({ filters: ["pin"] }, fields(LONG)), fields(LONG));
  }
  assertEquals(sharedRecord({ command: { name: "auth", args: ["a", "b"] } }), {
    command: { name: "auth", args: F },
  });
  assertEquals(sharedRecord(ORDINARY_FIELDS), ORDINARY_FIELDS);
  const labelled = (s) => ({
    rows: [{ name: "Door 2 pin", value: s }, ["pin", s], ["password", s]],
  });
  assertEquals(
    record({ maskSecrets: true, filters: ["pin"] }, labelled("a.b")),
    labelled(F),
  );
});

Deno.test("a value after its label is masked whole, and prose is not", () => {
  using out = shared({ filters: ["pin", "fullName"] });
  const cases = [
    ["password:", "correct horse, battery", F],
    ["password: ", '"a" b', F],
    ["token =", 1234, F],
    ["token=", "a b", F],
    ["DB password:", "sunshine", F],
    ["DB password:", "fishing", F],
    ["DB password:", "correct horse battery", F],
    ["Connecting with password:", "SunShine", F],
    ["Invalid password:", "sunshine", F],
    ["Your otp:", "4821", F],
    ["User pin:", 4821, F],
    ["Using token:", "abc", F],
    ["User fullName:", "Ann Smith", F],
    ...[
      ["Cannot load credentials:", "ENOENT: no such file or directory"],
      ["Reading secret:", "ENOENT: no such file or directory"],
      ["Cannot get token:", "ECONNREFUSED"],
      ["Cannot get token:", "invalid_grant"],
      ["Invalid token:", "expired"],
      ["Failed to reset password:", "user is locked"],
    ].map(([label, value]) => [label, value, value]),
    ["Using API key:", "a1b2 c3", F],
    ["Wrong password:", "p@ss word", F],
    ["password:", true, true],
    ["user:", "a1b2c3", "a1b2c3"],
    ["auth:", "failed", "failed"],
    ["getToken:", "cache miss", "cache miss"],
    ["Failed to refresh token:", "no route to host", "no route to host"],
  ];
  for (const [label, value, shown] of cases) {
    out.log.info(label, value);
    asConsole(out.log).info(label, value);
    asConsole(out.log).info(`${label} %s ends`, value);
    out.log.info("Login", label, value, "ann");
    const [loose, joined, formatted, later] = out.records();
    assertEquals(
      [loose.value, joined.message, formatted.message, later.value],
      [shown, `${label} ${shown}`, `${label} ${shown} ends`, [
        label,
        shown,
        "ann",
      ]],
    );
  }
  assertEquals(sharedRecord("secrets:", ["a", "b"]).value, F);
  assertEquals(sharedRecord`password: ${"a b"}`.message, `password: ${F}`);
  assertEquals(record({}, "password:", "a").value, "a");
});

Deno.test("an object after its label is masked, and the other fields are not", () => {
  const login = { user: "ann", key: "Zq9xT4mK2pLw" };
  for (const transform of [undefined, (entry) => entry]) {
    using out = shared({ transform });
    const log = out.log.child({ n: 1 });
    log.info("credentials:", login, { id: 7 });
    log.info("Using credentials:", new Map(Object.entries(login)));
    asConsole(log).info("credentials:", login);
    asConsole(log).info("user:", { id: 7 }, "credentials:", login);
    log.info("user:", { id: 7 });
    log.info("Enter the password:");
    log.info("Cannot get token:", { error: "busy" });
    log.info("Cannot get token:", new Error("busy"), { id: 7 });
    assertEquals(
      out.records().map(({ n, value, id, key }) => [n, value, id, key]),
      [[F, 7], [F], [F], [[F, F]], [undefined, 7], [], [], [undefined, 7]]
        .map(([value, id]) => [1, value, id, undefined]),
    );
  }
  assertEquals(
    sharedRecord("getToken:", "request 8f3a2b1c failed").value,
    `request ${F} failed`,
  );
});

Deno.test("a filter masks the password of a URL inside a query's value", () => {
  const query = new URLSearchParams({ u: "postgres://ann:abc@db", n: 1 });
  assertEquals(record({ filters: ["password"] }, { query }), {
    query: `u=${F}&n=1`,
  });
});

Deno.test("the access log hides an OAuth code and encoded secrets, and not a country's code", async () => {
  using out = shared();
  const handler = accessLog(() => new Response());
  const queries = [
    `code=${LONG}&state=1`,
    "code=DE",
    `to=%2F%3Fsig%3D${LONG}`,
    "card%5Bnumber%5D=4242424242424242&user%5Bpass%5D=abc",
    "u=postgres%3A%2F%2Fann%3AZq9xT4mK2pLw%40db&n=1",
    "j=%7B%22password%22%3A%22hunter2%22%7D",
  ];
  for (const query of queries) {
    await handler(new Request(`http://localhost/callback?${query}`));
  }
  assertEquals(out.records().map(({ query }) => query), [
    `code=${F}&state=1`,
    "code=DE",
    `to=${F}`,
    `card%5Bnumber%5D=${F}&user%5Bpass%5D=${F}`,
    `u=${F}&n=1`,
    `j=${F}`,
  ]);
});

Deno.test("after a filtered key in a sentence, a value with a digit is masked", () => {
  using out = shared({ filters: ["ssn"] });
  out.log.info("Checked ssn: 078-05-1120 today");
  out.log.info("Invalid ssn: too short");
  assertEquals(out.records().map(({ message }) => message), [
    `Checked ssn: ${F} today`,
    "Invalid ssn: too short",
  ]);
});

Deno.test("each kind of token is found in a text with no other sign of a secret", () => {
  const rest = "A1B2C3D4E5F6G7H8";
  const prefixes =
    "ghp_ gho_ ghu_ ghs_ ghr_ github_pat_ glpat- sk_live_ rk_test_ whsec_ sk- xoxb- xoxe- npm_ pypi- hf_ ddp_ ddo_ shpat_ AIza SG. ya29. hooks.slack.com/services/T1/B1/ eyJhbGciOiJub25lIn0.eyJ";
  const tokens = [
    ...prefixes.split(" ").map((prefix) => prefix + rest + rest),
    ...["AKIA", "ASIA", "Bearer ", "BEARER ", "bearer%20"].map((start) =>
      start + rest
    ),
    "Basic YTpi",
    `-----BEGIN PRIVATE KEY-----${rest}`,
  ];
  for (const token of tokens) {
    assertEquals(sharedRecord(token).message.endsWith(F), true, token);
  }
});
