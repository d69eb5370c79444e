// What the races log. Each function varies its shapes or sizes with its number.

export const MESSAGES = [
  "Saved",
  "Request finished",
  "Cache miss",
  "Job queued",
  "User signed in",
  "Retrying upload",
];

/** Six shapes: more than V8 will specialise a call site for. */
export function usual(i) {
  switch (i % 6) {
    case 0:
      return { user: i, path: "/api/orders", ok: true };
    case 1:
      return { verb: "GET", status: 200, ms: i };
    case 2:
      return { key: "session:abc", size: i, hit: false };
    case 3:
      return { queue: "mail", job: i, attempt: 1 };
    case 4:
      return { login: "jayne", password: "hunter2", tries: i };
    default:
      return { file: "report.pdf", bytes: i, region: "eu-west" };
  }
}

export const nested = (i) => ({
  request: usual(i),
  user: { id: i, roles: ["admin", "ops"], team: { name: "acme" } },
});
const error = new Error("Payment refused");
export const failure = (i) => ({ err: error, order: i });

const ROW_SHAPES = [
  (n) => ({ id: n, name: `Item ${n}`, price: n * 25, active: n % 2 === 0 }),
  (n) => ({ sku: `A-${n}`, count: n, shelf: "north", fragile: false }),
  (n) => ({
    user: n,
    email: `user${n}@example.com`,
    role: "member",
    score: n / 4,
  }),
];

/** Lists of rows of four values, in three shapes. */
export function rows(...lengths) {
  const lists = ROW_SHAPES.flatMap((shape) =>
    lengths.map((length) => Array.from({ length }, (_, n) => shape(n)))
  );
  return (i) => ({ rows: lists[i % lists.length], page: i });
}

/** Flat texts of about this many characters: prose, SQL with quotes and lines, and one that is not ASCII. */
export function longMessages(length) {
  const sentences = [
    "The quick brown fox jumps over the lazy dog, and then it rests. ",
    "Upload 12 of 40 finished in 318 ms with no retries; next is due soon. ",
    'SELECT "id", "name" FROM "orders" WHERE "total" > 100 AND "state" IS NULL\n',
    "Die Lieferung nach Köln wurde am Montag geprüft und dann versandt. ",
  ];
  return sentences.map((each) =>
    JSON.parse(
      JSON.stringify(
        each.repeat(Math.ceil(length / each.length)).slice(0, length),
      ),
    )
  );
}

/** So many fields of mixed kinds, as a child logger binds them. */
export function bindings(count) {
  return Object.fromEntries(
    Array.from(
      { length: count },
      (
        _,
        n,
      ) => [
        `field${n}`,
        [`value-${n}`, n * 100, n % 2 === 0, `eu-west-${n}.internal`][n % 4],
      ],
    ),
  );
}

export const one = (i) => i % 2 ? { step: i } : { state: "done" };

const page = rows(10);
const QUERY = longMessages(240)[2];

/** A service's log: of twenty records, ten are small, five requests, two nested, and one each a query, a page of rows and an error. */
export function service(i) {
  const slot = i % 20;
  if (slot < 10) return usual(i);
  if (slot < 15) {
    return {
      method: "GET",
      url: `/api/orders/${i}?page=2&sort=date`,
      status: 200,
      ms: i / 8,
      ip: "192.0.2.17",
      agent:
        "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0",
    };
  }
  if (slot < 17) return nested(i);
  return slot === 17
    ? { query: QUERY, ms: 3.5 }
    : slot === 18
    ? page(i)
    : failure(i);
}
