// The program that wrote the logs in cd02dd6/, given that release's entry points.
// Tests run it on today's code too, so it must not change.

export const FORMATS = ["json", "google_cloud", "ecs", "datadog"];
export const TRACE = "0af7651916cd43dd8448eb211c80319c";

function failure(error, fields) {
  error.stack = `${error.name}: ${error.message}\n    at pay (shop.ts:7:3)`;
  return Object.assign(error, fields);
}

class Declined extends Error {}

/** Writes the same records to `FORMAT/app.log` in each format, over two days. */
export async function logShop(api, folder) {
  const { configure, getLogger, accessLog, googleCloud, ecs, datadog } = api;
  const formatters = ["json", googleCloud({ project: "p" }), ecs(), datadog()];
  let now = Date.parse("2024-06-15T12:00Z");
  configure({
    clock: () => now,
    level: "debug",
    throttle: { limit: 1, seconds: 60 },
    streams: FORMATS.map((name, i) => ({
      io: `${folder}/${name}/app.log`,
      formatter: formatters[i],
      age: "daily",
    })),
  });
  const log = getLogger("shop");
  const request = (path, status, headers) =>
    accessLog(() => new Response(null, { status }))(
      new Request(`http://localhost${path}`, { headers }),
      { remoteAddr: { hostname: "192.0.2.1" } },
    );

  log.debug("Started", { id: 7, _id: "a1", time: 3, tags: ["WEB"] });
  log.info("Fetched", { user: 7, url: "/cart", host: "db1", date: "May" });
  log.warn("Unpaid", { status: "open", timestamp: 5, trace: { depth: 2 } });
  await request("/cart?page=2", 200, { "x-request-id": "r1" });
  const cause = failure(new TypeError("Card expired"));
  log.error(
    "Refused",
    failure(new Declined("No funds", { cause }), { code: 7, type: "card" }),
  );

  now += 86_400_000;
  await request("/pay", 500, {
    "x-request-id": "r2",
    traceparent: `00-${TRACE}-b7ad6b7169203331-01`,
  });
  log.fatal("Gave up", {
    last: failure(new AggregateError([cause, "timeout"], "All failed")),
    error: "none",
  });
  log.unknown("Audited", { event: "signup" });
  for (let n = 0; n < 4; n++) log.warn("No connection", { n });
  await log.flush();
  configure();
}
