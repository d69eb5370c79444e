import {
  assert,
  assertEquals,
  assertFalse,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { lines } from "../../helpers.js";

/** Checks what clients.js has printed. */
export function checkClients(stdout) {
  for (const line of lines(stdout)) {
    assertFalse(
      line.includes("s3cr3t") || line.includes(btoa("ann:s3cr3t")),
      line,
    );
    assert(line.length < 8000, `${line.length} characters: ${line}`);
  }
  const records = Object.fromEntries(
    lines(stdout).map((line) => JSON.parse(line)).map((
      each,
    ) => [each.message, each]),
  );
  assertEquals(Object.keys(records).length, 11);
  const { req, res, copy, socket, server } = records["server side"];
  assertEquals([req, res], [{ method: "GET", url: "/api/done" }, {
    status: 200,
    method: "GET",
    url: "/api/done",
  }]);
  assertEquals([
    Object.keys(copy).length <= 2,
    socket.remoteAddress,
    server.address,
  ], [true, "127.0.0.1", "127.0.0.1"]);
  for (const side of ["req", "res"]) {
    const { url, ...rest } = records["client side"][side];
    assertEquals(rest, { method: "GET", status: 200 });
    assertMatch(url, /^http:\/\/127.0.0.1:\d+\/api\/done$/);
  }
  assertEquals([records.axios.error.status, records.ky.error.response.status], [
    401,
    401,
  ]);
  assertEquals(
    records["axios json"].error.config.data,
    '{"user":"ann","password":"[FILTERED]","max_tokens":512}',
  );
  assertEquals(
    records["axios form"].error.config.data,
    "user=ann&password=[FILTERED]&max_tokens=512",
  );
  assertStringIncludes(records.ky.error.stack, "/no?token=[FILTERED]&page=2");
}
