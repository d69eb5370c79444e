import { inspect } from "../../internal/inspect.ts";
import { invalidError } from "../../internal/invalid.ts";
import type { Report } from "../../internal/report_once.ts";
import { failure } from "../../runtime/errors.ts";
import type { Files } from "../../runtime/files/file_types.ts";
import { fileSystem } from "../../runtime/files/files.ts";
import { host } from "../../runtime/host.ts";
import type { Writer } from "../writers/writer.ts";
import { FileWriter } from "./file_writer.ts";
import type { Keep } from "./retention/keep.ts";
import { createKeeper } from "./retention/keeper.ts";
import { LogFile } from "./log_file.ts";
import { periodRotation } from "./rotation/period_rotation.ts";
import type { Age, Rotation } from "./rotation/rotation.ts";
import { createRotator } from "./rotation/rotator.ts";
import { sizeRotation } from "./rotation/size_rotation.ts";

export interface FileOptions {
  readonly age: Age;
  readonly size: number;
  readonly suffix: string;
  readonly keep: Keep;
  readonly compress: boolean;
  readonly maxSize: number;
  readonly buffer: boolean;
  readonly clock: (() => number) | undefined;
}

function isLimited({ keep }: FileOptions): boolean {
  return Object.keys(keep).length > 0;
}

function isManaged(options: FileOptions): boolean {
  return options.compress || isLimited(options);
}

function rule(options: FileOptions): Rotation | undefined {
  const { age, size, suffix, maxSize, compress } = options;
  const managed = isManaged(options);
  if (compress && typeof CompressionStream !== "function") {
    throw invalidError(
      "compress",
      compress,
      "a runtime that has CompressionStream",
    );
  }
  if (typeof age === "string") {
    return periodRotation(
      age,
      suffix,
      maxSize,
      managed || maxSize < Infinity,
    );
  }
  if (maxSize < Infinity) {
    throw invalidError(
      `age for maxSize`,
      age,
      '"daily", "weekly" or "monthly", or else the option size',
    );
  }
  if (age > 0) return sizeRotation(age, size, managed, isLimited(options));
  if (!managed) return undefined;
  throw invalidError(
    "age for keep or compress",
    age,
    "a number of files or a period, as 0 makes no archives",
  );
}

function checked(io: string | URL): string | URL {
  const path = typeof io === "string" && /^(file:|\w\w+:\/\/)/i.test(io)
    ? new URL(io)
    : io;
  const fine = typeof path === "string"
    ? !/^$|\0|\/$/.test(path)
    : path.protocol === "file:";
  if (fine) return path;
  throw invalidError("path", String(io), "a file's path or a file: URL");
}

function checkRotatable(files: Files, path: string): void {
  const [folder] = files.split(path);
  if (files.can("read", folder) && files.can("write", folder)) return;
  const flag = host().kind === "node" ? "--allow-fs-" : "--allow-";
  throw new Error(
    `Rotation needs ${flag}read and ${flag}write for "${folder}".`,
  );
}

/** A file that rotates is opened where it is, and not through a link to it. */
function open(
  files: Files,
  path: string,
  rotates: boolean,
  report: Report,
): LogFile {
  const file = new LogFile(files, path, report);
  if (rotates) checkRotatable(files, path);
  file.open();
  if (!rotates || !file.seen?.isFile || files.lstat(path)?.isFile !== false) {
    return file;
  }
  file.close();
  return open(files, files.realPath(path), rotates, report);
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
    const file = open(
      files,
      files.resolve(path),
      rotation !== undefined,
      report,
    );
    const keeper = rotation && isManaged(options)
      ? createKeeper(file, rotation, options, report)
      : undefined;
    const rotator = rotation && createRotator(file, rotation, keeper, report);
    return new FileWriter(
      file,
      rotation,
      rotator,
      report,
      options.clock === undefined && !options.buffer,
    );
  } catch (cause) {
    throw failure(`Cannot open the log file ${inspect(String(io))}`, cause);
  }
}
