import { assertEquals } from "@std/assert";
import { cases, order, SHOWN } from "./console_cases.js";

for (const [name, check] of Object.entries(cases)) Deno.test(name, check);

Deno.test("inside another value, the lines are indented", () => {
  assertEquals(
    Deno.inspect({ order }),
    `{\n  order: ${SHOWN.replaceAll("\n", "\n  ")}\n}`,
  );
});
