import { assertEquals, assertThrows } from "@std/assert";
import { context, trace } from "npm:@opentelemetry/api@1.10.0";
import { logs } from "npm:@opentelemetry/api-logs@0.223.3";
import { AsyncLocalStorageContextManager } from "npm:@opentelemetry/context-async-hooks@3.1.2";
import { OTLPLogExporter } from "npm:@opentelemetry/exporter-logs-otlp-http@0.302.0";
import {
  BatchLogRecordProcessor,
  InMemoryLogRecordExporter,
  LoggerProvider,
} from "npm:@opentelemetry/sdk-logs@3.1.2";
import { LEVELS, otelSink } from "../../mod.ts";
import { capture, NOW } from "../helpers.js";

function plain({ kvlistValue, arrayValue, ...rest }) {
  if (kvlistValue) {
    return Object.fromEntries(
      kvlistValue.values.map(({ key, value }) => [key, plain(value)]),
    );
  }
  return arrayValue ? arrayValue.values.map(plain) : Object.values(rest)[0];
}

Deno.test("entries reach an OTLP receiver through the real SDK", async () => {
  const scopes = [];
  const receiver = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async (request) => {
      scopes.push(...(await request.json()).resourceLogs[0].scopeLogs);
      return Response.json({});
    },
  );
  const exporter = new OTLPLogExporter({
    url: `http://127.0.0.1:${receiver.addr.port}/v1/logs`,
    keepAlive: false,
  });
  const provider = new LoggerProvider({
    processors: [new BatchLogRecordProcessor({ exporter })],
  });
  context.setGlobalContextManager(
    new AsyncLocalStorageContextManager().enable(),
  );
  const span = {
    traceId: "0af7651916cd43dd8448eb211c80319c",
    spanId: "b7ad6b7169203331",
    traceFlags: 1,
  };
  const error = new TypeError("Boom");

  const { logger, errors } = capture({
    io: otelSink(provider),
    filters: ["password"],
    buffer: true,
  });
  context.with(trace.setSpanContext(context.active(), span), () => {
    logger.error("Failed", {
      user: { password: "hunter2" },
      tags: ["DB", { pool: 1 }],
      failure: error,
    });
  });
  for (const level of LEVELS) logger[level](level);
  await logger.flush();
  const received = structuredClone(scopes);
  await provider.shutdown();
  await receiver.shutdown();
  context.disable();

  const [{ scope, logRecords: [first, ...rest] }] = received;
  assertEquals([scope.name, first.timeUnixNano, plain(first.body), errors], [
    "demo",
    `${NOW}000000`,
    "Failed",
    [],
  ]);
  assertEquals([first.traceId, first.spanId, rest[0].traceId], [
    span.traceId,
    span.spanId,
    undefined,
  ]);
  assertEquals(plain({ kvlistValue: { values: first.attributes } }), {
    "exception.type": "TypeError",
    "exception.message": "Boom",
    "exception.stacktrace": error.stack,
    tags: ["DB"],
    pool: 1,
    user: { password: "[FILTERED]" },
    failure: { name: "TypeError", message: "Boom", stack: error.stack },
  });
  assertEquals(
    rest.map((each) => `${each.severityText} ${each.severityNumber}`),
    ["DEBUG 5", "INFO 9", "WARN 13", "ERROR 17", "FATAL 21", "ANY 0"],
  );
});

Deno.test("anything but a provider is refused", () => {
  assertThrows(() => otelSink({}), TypeError, "LoggerProvider");
});

Deno.test("a global provider that was fetched early is flushed, and no value is dropped", async () => {
  class PayError extends Error {}
  const { logger, errors } = capture({
    io: otelSink(logs.getLoggerProvider()),
  });
  const exporter = new InMemoryLogRecordExporter();
  const provider = new LoggerProvider({
    processors: [new BatchLogRecordProcessor({ exporter })],
  });
  logs.setGlobalLoggerProvider(provider);
  logger.error(
    { cars: [{ constructor: "Lotus", wins: 1 }] },
    new PayError("Declined"),
  );
  await logger.flush();
  const [{ attributes }] = exporter.getFinishedLogRecords();
  await provider.shutdown();
  logs.disable();
  assertEquals([attributes.cars, attributes["exception.type"], errors], [
    [{ _constructor: "Lotus", wins: 1 }],
    "PayError",
    [],
  ]);
});
