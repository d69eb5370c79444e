// Model-written samples of what must be masked, and of what must not be.

export const SECRET_KEYS =
  `password Password2 dbPassword PGPASSWORD passwd passphrase password_confirmation passwordHash
  apiKey API_KEY x-api-key APIKey apikey apiKeys access_token refreshToken accesstoken X-CSRF-Token authorization
  Proxy-Authorization cookie set-cookie cookies client_secret AWS_SECRET_ACCESS_KEY privateKey credentials auth DB_PASS
  jwt cvv cardNumber user.password`.split(/\s+/);

export const ORDINARY_KEYS =
  `max_tokens tokens tokenCount total_tokens token_type tokenizer author authority oauth authMethod sortKey key
  keys primaryKey cacheKey publicKey idempotencyKey passwordChangedAt passwordLength secretName secretary cookieCount pass bypass
  passenger compass sessionId commit hash signature monkey hotkey pin`.split(
    /\s+/,
  );

/** Each has its secret between angle quotes. */
export const SECRET_TEXTS = String.raw`
postgres://ann:«s3cr3t»@db/x
redis://:«p@ss#w0rd»@cache:6379 is down
GET https://api.example.com/a?page=2&token=«abc»&b=1 failed
    at fetch (https://example.com/a?access_token=«abc»)
https://example.com/#access_token=«abc»&state=1
/in?next=%2Fa%3Ftoken%3D«abc»%26b%3D1&c=2
user=ann&password=«a+b%21»&remember=1
user%5Bpassword%5D=«abc»&user[api_key]=«def»
Server=db;Password=«a;b!c»;Database=x
retrying with token=«abc», attempt 2
run --api-key=«abc» --verbose
DB_PASSWORD="«a b»" npm start
password = «hunter»
{"user":"ann","password":"«a\"b c»","n":1}
{"password": «123456», "n": 1}
{"credentials":«{"id":"a}","key":[1]}»,"n":1}
{"body":"{\"token\":\"«a\\\"b»\",\"n\":1}"}
{"url":"https://example.com/?token=«abc»","n":1}
{"password":"«cut off»
{ user: 'ann', password: '«a b»' }
{ user: ann, password: «hunter» }
Map { 'token' => '«abc»' }
password: «hunter»
Wrong password: «hunter2» for ann
Authorization: «Bearer abc»
> Cookie: «sid=abc; theme=dark»
X-Api-Key: «abcdef»
curl -H "Authorization: «token abc»" -v
"GET / HTTP/1.1\r\nCookie: «a=b»\r\nHost: a\r\n"
sent Bearer «mF_9.B5f-4.1JqM» to the gateway.
sent Basic «YW5uOnMzY3IzdA==».
got «eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2lnbmF0dXJl».
`.trim().split("\n").concat(
  'GET / HTTP/1.1\r\nHost: a\r\nauthorization: «Digest a="b", c=d»\r\nAccept: */*',
  '--b\r\nContent-Disposition: form-data; name="password"\r\n\r\n«a b»\r\n--b--',
  "\x1b[1mpassword=«abc» next",
  // Built from parts, so that no scanner takes this file for a leak.
  ...["", "RSA ", "OPENSSH "].map((kind) =>
    `key «-----BEGIN ${kind}PRIVATE KEY-----\nTUlJ\n-----END ${kind}PRIVATE KEY-----» ends`
  ),
  ...[
    "ghp_",
    "github_pat_",
    "glpat-",
    "sk_live_",
    "sk-proj-",
    "xoxb-",
    "npm_",
    "AIza",
  ].map((prefix) => `used «${prefix}${"aB3".repeat(12)}».`),
  `id «AKIA${"A1".repeat(8)}»`,
);

export const ORDINARY_TEXTS = String.raw`
Invalid token
Invalid token: expired
Bearer of bad news
Missing Bearer token in the request
Bearer authentication failed
Basic authentication is off, see the basic setup and Basic Auth
Failed to refresh token: connection refused
Failed to get token: ECONNREFUSED
Failed to get token: 401 Unauthorized
auth: user signed in
Missing authorization: please sign in
Enter your password:
Unexpected token '<', "<html>" is not valid JSON
Unexpected token: '<'
Unexpected token: }
Password reset email sent to ann@example.com
max_tokens=512&tokenCount=3&author=ann&sortKey=name
{"max_tokens":512,"token":null,"hasPassword":true,"secret":""}
token= next=1
if (token == other) auth::login()
UPDATE users SET password = $1 WHERE token = ?
commit 9fceb02d0ae598e95dc970b74767f19372d61af8
sha256:2cf24dba5fb0a30e26e83b2ac5b9e29e1b161e5c1fa7425e73043362938b9824
request 123e4567-e89b-12d3-a456-426614174000 at 2026-01-15T09:30:00.000+00:00
    at getToken (file:///srv/app/token.ts:10:5)
    at verify (node:internal/auth:12:3)
http://auth:8080/login and redis://token:6379 and auth:8080
http://localhost:8080?to=ann@example.com
ssh://git@example.com:22/a.git and git@example.com:a/b.git
cache miss for user:token:a1b2c3
task-management-service-production-eu and sk-learn-is-a-python-library-for-ml
npm_config_user_agent and npm_package_dependencies_typescript
-----BEGIN CERTIFICATE----- and -----BEGIN PUBLIC KEY-----
eyJust a word, ASIAPACIFIC, 50% off, C:\Users\ann, ratio 3:2
`.trim().split("\n");
