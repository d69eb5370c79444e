// One project with every framework in it, for all the tests that need one.
import { port } from "../helpers.js";
import { installTarball, lastingFolder } from "./tools.js";

export const cwd = lastingFolder();

await installTarball(
  cwd,
  ...port(cwd, "http/apps.js", "http/endings.js", "logger/masking/clients.js"),
  "@babel/plugin-transform-modules-commonjs@7.29.17",
  "@hono/node-server@2.1.13",
  "@nestjs/common@12.7.2",
  "@nestjs/core@12.7.0",
  "@nestjs/platform-express@12.6.3",
  "@types/aws-lambda@8.10.164",
  "@types/bun@1.4.5",
  "@types/express@5.0.6",
  "@types/finalhandler@1.2.4",
  "@types/koa@3.0.3",
  "@types/node@26.6.12",
  "@types/react@19.3.4",
  "finalhandler@2.1.1",
  "http-proxy-middleware@3.0.11",
  "jest@30.5.2",
  "koa@3.3.0",
  "next@16.5.2",
  "pino-http@11.0.0",
  "react@19.3.1",
  "react-dom@19.3.1",
  "reflect-metadata@0.2.2",
  "rxjs@7.8.2",
);
