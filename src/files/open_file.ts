import { inspect } from "../internal/inspect.ts";
import { invalid } from "../internal/invalid.ts";
import { reason } from "../runtime/errors.ts";
import { fileSystem } from "../runtime/files.ts";
import type { Files } from "../runtime/types.ts";
import type { Report, Writer } from "../writers/writer.ts";
import { FileWriter } from "./file_writer.ts";
import { LogFile } from "./log_file.ts";
import { PeriodRotation } from "./period_rotation.ts";
import type { Age, Rotation } from "./rotation.ts";
import { SizeRotation } from "./size_rotation.ts";

export interface FileOptions {
  readonly age: Age;
  readonly size: number;
  readonly suffix: string;
  readonly clock: (() => number) | undefined;
}

function rule({ age, size, suffix }: FileOptions): Rotation | undefined {
  if (typeof age === "string") return new PeriodRotation(age, suffix);
  return age > 0 ? new SizeRotation(age, size) : undefined;
}

function checked(io: string | URL): string | URL {
  const path = typeof io === "string" && /^(file:|\w\w+:\/\/)/i.test(io)
    ? new URL(io)
    : io;
  const fine = typeof path === "string"
    ? !/^$|\0|\/$/.test(path)
    : path.protocol === "file:";
  if (fine) return path;
  throw new TypeError(
    invalid("path", String(io), "a file's path or a file: URL"),
  );
}

function checkRotatable(files: Files, path: string): void {
  const [folder] = files.split(path);
  if (files.can("read", folder) && files.can("write", folder)) return;
  throw new Error(
    `Rotation needs --allow-read and --allow-write for "${folder}".`,
  );
}

/** Opens a log file now, so that a bad path fails at construction. */
export function openFile(
  io: string | URL,
  options: FileOptions,
  report: Report,
): Writer {
  const path = checked(io);
  const rotation = rule(options);
  try {
    const files = fileSystem();
    const file = new LogFile(files, files.resolve(path), report);
    if (rotation) checkRotatable(files, file.path);
    file.open();
    return new FileWriter(file, rotation, report, options.clock === undefined);
  } catch (cause) {
    const message = `Cannot open the log file ${inspect(String(io))}: ${
      reason(cause)
    }`;
    throw new Error(message, { cause });
  }
}
