import { assertEquals, assertMatch } from "@std/assert";
import { context, trace } from "npm:@opentelemetry/api@1.10.0";
import { AsyncLocalStorageContextManager } from "npm:@opentelemetry/context-async-hooks@3.1.2";
import { TracerProvider } from "npm:@opentelemetry/sdk-trace@3.1.2";
import { folderTest, record, runScript, sharedRecord } from "../../helpers.js";

Deno.test("a record has the ids of the SDK's active span, unless a field has the name", async () => {
  context.setGlobalContextManager(
    new AsyncLocalStorageContextManager().enable(),
  );
  try {
    // With no provider, the API's span is not a real one.
    trace.getTracer("test").startActiveSpan(
      "none",
      () => assertEquals(sharedRecord(), {}),
    );
    await new TracerProvider().getTracer("test").startActiveSpan(
      "job",
      async (span) => {
        await Promise.resolve();
        const { traceId: trace_id, spanId: span_id } = span.spanContext();
        assertEquals(sharedRecord({ n: 1 }), { n: 1, trace_id, span_id });
        assertEquals(sharedRecord({ span_id: "mine" }), {
          trace_id,
          span_id: "mine",
        });
        assertEquals(sharedRecord({ trace_id: "mine" }), { trace_id: "mine" });
        assertEquals([
          record({}),
          record({ traceIds: true, filters: ["span_id"] }),
        ], [{}, { trace_id, span_id: "[FILTERED]" }]);
      },
    );
    assertEquals(sharedRecord(), {});
  } finally {
    context.disable();
  }
});

folderTest(
  "under OTEL_DENO, a request's record has the ids of Deno's own span",
  async (folder) => {
    const receiver = Deno.serve({
      hostname: "127.0.0.1",
      port: 0,
      onListen() {},
    }, async (request) => (await request.arrayBuffer(), new Response()));
    const { stdout } = await runScript(
      folder,
      `const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, () => (getLogger().info("Hi"), new Response()));
    await Deno.telemetry.tracerProvider.getTracer("test").startActiveSpan("job", async (span) => {
      await (await fetch("http://127.0.0.1:" + server.addr.port)).text();
      console.log(JSON.stringify(span.spanContext()));
    });
    await server.shutdown();`,
      ["-A"],
      {
        OTEL_DENO: "true",
        OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${receiver.addr.port}`,
      },
    );
    await receiver.shutdown();
    const [logged, { traceId }] = stdout.trim().split("\n").map((line) =>
      JSON.parse(line)
    );
    assertEquals(logged.trace_id, traceId);
    assertMatch(logged.span_id, /^[\da-f]{16}$/);
  },
);
