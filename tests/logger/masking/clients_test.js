import { assertEquals } from "@std/assert";
import { EventEmitter } from "node:events";
import { PassThrough } from "node:stream";
import { DENO, record, ROOT, succeed } from "../../helpers.js";
import { checkClients } from "./check_clients.js";

Deno.test("real clients' errors and Node's plumbing are short, and hold no secret", async () => {
  checkClients(
    await succeed(DENO, ["run", "-A", "tests/logger/masking/clients.js"], {
      cwd: ROOT,
    }),
  );
});

Deno.test("a stream is a summary, and a user's emitter keeps its own fields", () => {
  const stream = new PassThrough();
  stream.write("s3cr3t");
  const queue = Object.assign(new EventEmitter(), {
    name: "mail",
    domain: "example.com",
  }).on("job", () => {});
  assertEquals(record({}, { stream, queue, data: { _events: [1] } }), {
    stream: { type: "PassThrough", destroyed: false },
    queue: { name: "mail", domain: "example.com" },
    data: { _events: [1] },
  });
});
