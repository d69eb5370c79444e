import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { configure, getLogger } from "../../mod.ts";
import { assertLogged, recordLogs } from "../../src/testing/mod.ts";
import { shared } from "../helpers.js";

Deno.test("a recorder takes the streams' place at every level, until it is disposed of", () => {
  using out = shared({ level: "fatal", filters: ["pin"] });
  const library = getLogger("lib", { level: "error" });
  {
    using logs = recordLogs();
    library.debug("a", { id: 1, pin: 2, password: "x" });
    assertEquals(logs.entries.map(({ fields }) => fields), [{
      id: 1,
      pin: "[FILTERED]",
      password: "[FILTERED]",
    }]);
  }
  library.debug("b");
  library.fatal("c");
  assertEquals(out.records().map(({ message }) => message), ["c"]);
});

Deno.test("recorders nest, end in any order, and outlast a configure", () => {
  using out = shared();
  const [outer, inner] = [recordLogs(), recordLogs()];
  out.log.info("both");
  outer.dispose();
  configure({ filters: ["pin"] });
  out.log.info("inner", { pin: 1 });
  inner.dispose();
  assertEquals([outer.entries.length, inner.entries[1].fields], [1, {
    pin: "[FILTERED]",
  }]);
});

Deno.test("assertLogged matches the keys that it is given, and lists what was logged", () => {
  using logs = recordLogs();
  getLogger("shop").warn("Too slow", {
    id: 7,
    at: new Date(0),
    user: { name: "Ann", roles: ["a"] },
    tags: ["DB", { pool: 1 }],
  }, new TypeError("No"));
  const fitting = [
    {},
    { level: "WARNING", message: /slow/g, id: "shop" },
    {
      fields: {
        user: { name: /^A/ },
        gone: undefined,
        at: new Date(0),
        error: new TypeError("No"),
      },
    },
    { tags: [{ pool: 1 }, "DB"] },
  ];
  for (const pattern of [...fitting, ...fitting]) {
    assertEquals(assertLogged(logs, pattern), logs.entries[0]);
  }
  for (
    const pattern of [
      { level: "info" },
      { message: "slow" },
      { fields: { id: "7" } },
      { fields: { id: undefined } },
      { fields: { user: { roles: [] } } },
      { tags: ["WEB"] },
    ]
  ) {
    const { name, message } = assertThrows(() => assertLogged(logs, pattern));
    assertEquals(name, "AssertionError");
    assertStringIncludes(message, 'warn shop "Too slow" { id: 7');
  }
  assertThrows(() => assertLogged(logs, { mesage: "a" }), TypeError, "mesage");
});
