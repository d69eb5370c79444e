// Generated passwords, planted in each form that docs/secrets.md says is found.

import { assertEquals } from "@std/assert";
import { inspect } from "node:util";
import { asConsole } from "../../../src/adapters/mod.ts";
import fc from "../../fast_check.js";
import { SEED, shared } from "../../helpers.js";

const F = "[FILTERED]";
const PRINTABLE = Array.from(
  { length: 95 },
  (_, i) => String.fromCharCode(32 + i),
);

/** Of the characters that a form allows, with a digit, as generators make them. */
function passwords(allowed) {
  const characters = PRINTABLE.filter((each) => allowed.test(each));
  return fc.noBias(
    fc.array(fc.constantFrom(...characters), { minLength: 15, maxLength: 30 }),
  ).map((list) => list.toSpliced(8, 0, "7").join(""))
    .filter((password) => password === password.trim());
}

const json = JSON.stringify;
const inspected = (value) => inspect(value, { breakLength: Infinity });
const encoded = (s) => s === F ? s : encodeURIComponent(s);
/** In place of a container, there is only the marker. */
const around = (s, container) => s === F ? F : inspected(container);

/** The characters that can stand there, and the arguments of a call. */
const FORMS = [
  [/./, (s) => [`postgres://ann:${s}@db/shop`]],
  [/./, (s) => [`Invalid URL: 'redis://:${s}@cache:6379' in the settings`]],
  [/./, (s) => [json({ db: `mysql://a:${s}@db/x` }).replaceAll("/", "\\/")]],
  [/./, (s) => [`\x1b[36mpassword\x1b[0m=\x1b[1m${json(s)}\x1b[0m next`]],
  [/[\w.~+/-]/, (s) => [`\x1b[1mBearer\x1b[0m ${s.replace(/\.$/, "a")} sent`]],
  [/./, (s) => [json({ "api key": s, passWord: s, n: 1 })]],
  [/./, (s) => [`{ password: ${json(s)}, n: 1 }`]],
  [/./, (s) => [`{ credentials: ${around(s, { id: s })}, n: 1 }`]],
  [/./, (s) => [`secrets: ${around(s, [s, s])} loaded`]],
  [/[\w-]/, (s) => [`https://api.telegram.org/bot123:${s}/getMe`]],
  [/[\w-]/, (s) => [`https://hooks.slack.com/services/T1/B2/${s}`]],
  [/[\w-]/, (s) => [`https://discord.com/api/webhooks/1/${s}`]],
  [/./, (s) => [`https://${encoded(s)}@example.com/a`]],
  [/[^.)']/, (s) => [`/a?code=${encoded(s)}&sig=${encoded(s)}&n=1`]],
  [
    /./,
    (s) => [{ query: s === F ? `key=${F}` : new URLSearchParams({ key: s }) }],
  ],
  [/\S/, (s) => [`mysql --password ${s.replace(/^\\*["'`]/, "a")} shop`]],
  [/./, (s) => [`mysql --password ${json(s)} shop`]],
  [/./, (s) => [`<user>ann</user><password>${s}</password>`]],
  [/./, (s) => ["password:", s]],
  [/./, (s) => ["DB password:", s]],
  [/./, (s) => [`/a?u=${s === F ? F : encoded(`redis://:${s}@db/0`)}&n=1`]],
  [/./, (s) => [`/a?j=${s === F ? F : encoded(json({ token: s }))}&n=1`]],
  [/./, (s) => [{ DBPWD: s, pass: s, card: { number: s } }]],
  [/\S/, (s) => [{ OPENAI_KEY: s }]],
  [/./, (s) => [{ env: { name: "API_TOKEN", value: s } }]],
  [/./, (s) => [{ headers: ["Host", "a", "Cookie", s] }]],
  [/./, (s) => [{ command: { name: "auth", args: s === F ? F : [s] } }]],
];

Deno.test("a generated password is replaced whole, and nothing else is", () => {
  using out = shared();
  for (const [allowed, form] of FORMS) {
    fc.assert(
      fc.property(passwords(allowed), (password) => {
        for (const log of [out.log, asConsole(out.log)]) {
          log.info(...form(password));
          const written = out.take();
          log.info(...form(F));
          assertEquals(written, out.take());
        }
      }),
      { ...SEED, numRuns: 150 },
    );
  }
});
