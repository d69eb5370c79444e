// Compiled by tsc and run by values.js, beside the manual's server in app.ts.
import assert from "node:assert/strict";
import { sValidator } from "@hono/standard-validator";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { member, schemaOf, Wholeable } from "@tincture/tincture/wholeable";
import { initTRPC } from "@trpc/server";
import { Hono } from "hono";
import { z } from "zod";
import app from "./app.js";

class Login extends Wholeable({
  name: member.of(z.string().min(1)),
  pin: member.of(String).secret(),
  days: member.of(z.number().default(3)),
  note: member.of(z.string().optional()),
}) {
  greeting(): string {
    return `Hello ${this.name}`;
  }
}
const schema = schemaOf(Login) satisfies StandardSchemaV1<unknown, Login>;
const good = { name: "Jill", pin: "4711" };
assert.equal(new Login(good).days, 3);

const post = (to: Pick<Hono, "request">, path: string, body: unknown) =>
  to.request(path, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  });

const plain = new Hono().post("/", sValidator("json", schema), (c) => {
  // @ts-expect-error: the type is real, and not `any`
  c.req.valid("json").missing;
  return c.text(c.req.valid("json").greeting());
});
assert.equal(await (await post(plain, "/", good)).text(), "Hello Jill");
for (const body of [null, [], 5, {}]) {
  assert.equal((await post(plain, "/", body)).status, 400);
}

const { router, procedure } = initTRPC.create();
const caller = router({
  greet: procedure.input(schema).query(({ input }) => {
    // @ts-expect-error: the type is real, and not `any`
    input.missing;
    return input.greeting();
  }),
}).createCaller({});
assert.equal(await caller.greet(good), "Hello Jill");
const { code, cause } = await caller.greet({ name: "", pin: 4711 })
  .catch((error) => error);
assert.deepEqual([code, cause.issues.length, cause.issues[1]], [
  "BAD_REQUEST",
  2,
  {
    message: "Invalid pin: [FILTERED]. Use a string.",
    path: ["pin"],
  },
]);

const answers = [];
for (const body of process.argv.slice(2)) {
  const response = await post(app, "/orders", JSON.parse(body));
  answers.push([response.status, await response.json()]);
}
console.log(JSON.stringify(answers));
