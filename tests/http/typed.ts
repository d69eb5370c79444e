// Checked by the test beside it: the wrapped handler fits where the bare one did.
import { LoggerProvider } from "npm:@opentelemetry/sdk-logs@3.1.2";
import { Hono } from "npm:hono@5.0.3";
import { createWriteStream } from "node:fs";
import process from "node:process";
import { Logger, logRequests, otelSink } from "../../mod.ts";

export async function uses(file: Deno.FsFile): Promise<void> {
  await using logger = new Logger({ io: otelSink(new LoggerProvider()) });
  for (
    const io of [file, file.writable, process.stderr, createWriteStream("a")]
  ) logger.addStream({ io });
  Deno.serve(logRequests(new Hono().fetch, { logger }));
  Deno.serve(logRequests((request) => new Response(request.url)));
  Deno.serve(
    logRequests((_, info) =>
      Promise.resolve(new Response(info.remoteAddr.hostname))
    ),
  );
}
