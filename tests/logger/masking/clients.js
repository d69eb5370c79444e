// Logs real HTTP clients' errors and Node's plumbing, on whichever runtime runs it.
import { once } from "node:events";
import http from "node:http";
import axios from "npm:axios@1.22.0";
import express from "npm:express@5.3.0";
import got from "npm:got@14.6.6";
import ky from "npm:ky@1.14.3";
import * as undici from "npm:undici@7.30.5";
import { configure, getLogger, Logger } from "../../../mod.ts";

const filtered = new Logger({
  formatter: "json",
  filters: ["authorization", "set-cookie", "cookie", "auth"],
});
configure({ formatter: "json" });
const shared = getLogger("shared");

const held = [];
const api = express.Router().get("/slow", (_, res) => held.push(res)).get(
  "/done",
  (req, res) => {
    res.setHeader("Set-Cookie", "sid=s3cr3t");
    res.end();
    filtered.info("server side", {
      req,
      res,
      socket: req.socket,
      server,
      copy: { ...req },
    });
  },
);
const server = express().use("/api", api).use((_, res) =>
  res.status(401).json({ max_tokens: 512 })
).listen(0, "127.0.0.1");
await once(server, "listening");
const url = `http://127.0.0.1:${server.address().port}`;
const headers = { Authorization: "Bearer s3cr3t" };
const httpAgent = new http.Agent({ keepAlive: true });
const options = { headers, httpAgent, proxy: false };

const slow = axios.get(`${url}/api/slow`, {
  httpAgent,
  proxy: false,
  auth: { username: "ann", password: "s3cr3t" },
});
while (held.length === 0) {
  await new Promise((resolve) => setTimeout(resolve, 5));
}
await axios.get(`${url}/no`, options).catch((error) =>
  filtered.error("axios", error, { response: error.response })
);
const req = http.get(`${url}/api/done`, { headers, agent: httpAgent });
const [res] = await once(req, "response");
filtered.info("client side", { req, res: res.resume(), agent: httpAgent });

const target = `${url}/no?token=s3cr3t&page=2`;
const json = { user: "ann", password: "s3cr3t", max_tokens: 512 };
const closed = "http://ann:s3cr3t@127.0.0.1:1/?api_key=s3cr3t";
const failures = {
  "axios json": () => axios.post(target, json, options),
  "axios form": () => axios.post(target, new URLSearchParams(json), options),
  "axios refused": () => axios.get(closed, options),
  got: () => got.post(target, { json, headers, retry: { limit: 0 } }),
  "got refused": () => got(closed, { retry: { limit: 0 } }),
  ky: () => ky.post(target, { json, headers, retry: 0 }),
  undici: async () => {
    const response = await undici.request(target, {
      method: "POST",
      headers,
      body: JSON.stringify(json),
    });
    await response.body.text();
    throw Object.assign(new Error("Refused"), {
      response,
      dispatcher: undici.getGlobalDispatcher(),
    });
  },
  fetch: () => undici.fetch(closed),
};
for (const [name, fail] of Object.entries(failures)) {
  await fail().catch((error) =>
    shared.error(name, error, {
      options: error.options,
      response: error.response,
    })
  );
}
held[0].end();
await slow;
httpAgent.destroy();
server.close();
server.closeAllConnections();
