// Model-written samples of what must be masked, and of what must not be.

export const SECRET_KEYS =
  `password Password2 dbPassword PGPASSWORD passwd passphrase password_confirmation passwordHash
  apiKey API_KEY x-api-key APIKey apikey apiKeys access_token refreshToken accesstoken X-CSRF-Token authorization
  Proxy-Authorization cookie set-cookie cookies client_secret AWS_SECRET_ACCESS_KEY privateKey credentials auth DB_PASS
  jwt cvv cardNumber user.password passWord PASS_WORD DBPWD AWSSECRETKEY creditcardnumber pass ADMIN_PASS
  password_digest SecretString code_verifier card.number PWD resetPassword getToken`
    .split(/\s+/);

export const ORDINARY_KEYS =
  `max_tokens tokens tokenCount total_tokens token_type tokenizer author authority oauth authMethod sortKey key
  keys primaryKey cacheKey publicKey idempotencyKey passwordChangedAt passwordLength secretName secretary cookieCount bypass renderPass
  passenger compass sessionId commit hash signature monkey hotkey pin code sig number value args SORT_KEY`
    .split(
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
postgres://ann:«ab/s3cr3t»@db/shop
postgres://ann:«12/s3cr3t==»@db:5432/shop
Invalid URL: 'postgres://ann:«a b/c»@db/shop' from ann@example.com
redis://:«p@ss w/rd»@cache
redis://:«abc»@cache is closed to ann@example.com
X-Auth-Token: «Token abcdef»
amqp://ann@corp:«a/b»@mq.example.com/v and ann@example.com
https://ann:«abc»@registry.example.com/@scope/pkg@1.2.3
postgres://ann:«abc»@db/shop?user=a@b
{"db":"redis://:«a/b»@cache","by":"ann@example.com"}
{"db":"postgres:\/\/ann:«a\/b»@db\/shop"}
git clone https://«s3cr3tValue»@example.com/a.git
https://«s3cr3tValue»:«x-oauth-basic»@example.com
redis://«0123456789abcdef»@cache:6379
https://api.telegram.org/bot123:«AAH-s3cr3t_Value»/sendMessage
https://hooks.slack.com/services/T01/B02/«s3cr3tValue»
https:\/\/hooks.slack.com\/triggers\/T01\/123\/«s3cr3tValue»
https://discord.com/api/v10/webhooks/123/«s3cr3t-Value»?wait=true
POST /api/webhooks/123456789012345678/«s3cr3t-Value»
/a.txt?sv=2024&sig=«0123456789%2Babcdef%3D»&sp=r
/a?Expires=1&Signature=«0123456789abcdef»&X-Goog-Signature=«0123456789abcdef»
/maps?key=«0123456789abcdef» and /callback?code=«4/0123456789abcdef»&state=1
OPENAI_KEY=«0123456789abcdef» ADMIN_PASS=«abc» pass=«abc»
Invalid API key: «a1b2c3»
{"api key":"«abc»","Pass Word": "«abc»"}
password="«,abc»" and token: '«]abc»', secret="«}abc»"
{ credentials: «{ pass: "a}", id: 'b]' }», n: 1 }
secrets: «[ "a", "b" ]» are loaded
{ auth: «Login { user: 'ann', pin: 1 }», tokens: 3 }
{"card":{"brand":"visa","number":"«4111111111111111»"},"number":"123456"}
mysql --password «a&b;c» --user ann --api-key "«a b»"
{"cmd":"mysql --password «abc»","n":1}
<user>ann</user><password>«a b»</password>
<wsse:Password Type="text">«<![CDATA[a<b]]>»</wsse:Password>
<credentials>«<id>a</id><pin>1</pin>»</credentials>
{"out":"\u001b[36mpassword\u001b[0m=«abc»"}
dbPassword: «correct horse battery»
resetPassword: «hunter»
getToken: got «a1b2c3d4» for ann
getToken: request «8f3a2b1c» failed with status 503 from upstream
getToken: request «8f3a2b1c» gave «Zq9xT4mK2pLw», password=«abc» and no more
password: «correct horse battery»
Password: «my dog Rex2019!»
  passphrase: «abandon ability able about»
secret: «open sesame»
card%5Bnumber%5D=«4242424242424242»&user%5Bpass%5D=«abc»&admin%5Bpass%5D=«abc»&n=1
admin[pass]=«abc»&env%5BOPENAI_KEY%5D=«0123456789abcdef»&user%255Bpass%255D=«abc»
GET /a?u=«postgres%3A%2F%2Fann%3AZq9xT4mK2pLw%40db»&n=1 failed
/a?j=«%7B%22password%22%3A%22hunter2%22%7D»&k=«{%22token%22:%22a=b%22}»&n=1
sent «redis%253A%252F%252F%253Aabc%2540cache» twice
postgres://ann:«pw»@db failed, tell ops@example.com
postgres://ann:«pw»@my_db, owner ops@example.com
amqp://ann:«a b»@mq - rabbit@node1
postgres://ann:«pw»@db user=ann@corp
redis://:«correct horse battery»@cache
postgres://ann:«a/b open to all»@db/shop
postgres://ann:«port»@db.example.com
postgres://ann:«pw»@[::1]:5432/a failed, tell ops@example.com
postgres://ann:«a b»@DB failed for ops@example.com
auth: «a1b2c3»
错误:用户token:«a1b2c3»
UID=ann;PWD=«/aB3+x»;Database=x
`.trim().split("\n").concat(
  'GET / HTTP/1.1\r\nHost: a\r\nauthorization: «Digest a="b", c=d»\r\nAccept: */*',
  '--b\r\nContent-Disposition: form-data; name="password"\r\n\r\n«a b»\r\n--b--',
  "\x1b[1mpassword=«abc» next",
  "\x1b[36mpassword\x1b[0m=«abc» \x1b[1mtoken\x1b(B\x1b[m: \x1b[32m'«abc»'\x1b[39m",
  "Bearer \x1b[01;31m\x1b[K«a1\x1b[0mb2c3»\x1b[0m sent",
  `done\x1b[0m«ghp_${"aB3".repeat(12)}»`,
  "{\n  secrets: «[\n    'a',\n    'b'\n  ]»,\n  n: 1\n}",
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
getToken: cache miss for tenant 7
resetPassword: user 7 not found
refreshToken: failed, retrying in 250ms
require_auth: No session
auth: failed
auth: OK
getToken: TypeError: fetch failed
Failed to load credentials: CredentialsProviderError: none found
Cannot read secret: ResourceNotFoundException: none
Bad token: ERR_JWT_CLAIM_VALIDATION_FAILED
Cannot read secret: /run/secrets/database_url
ann : TTY=pts/0 ; PWD=/srv/app ; USER=root ; COMMAND=/bin/ls
PWD=/ OLDPWD=/root {"PWD":"C:\\Users\\ann"}
/prices?code=DE&key=name&sig=1 exit code=ERR_MODULE_NOT_FOUND_HERE
pass=3 fail=0 {"pass":12,"fail":0} first pass: 2 of 3
SORT_KEY=name STRIPE_PUBLISHABLE_KEY=pk_0123456789abcdef
http://localhost:5173/node_modules/@vite/client and http://[::1]:80/@me
https://example.com/@ann and https://ann@example.com and ssh://ec2-user@host
postgres://db:5432/shop refused ann@example.com
redis://cache:6379 refused ann@example.com
postgres://db:5432/shop?user=ann@corp
GET http://example.com: no account for ann@example.com
file://C:/app/node_modules/@std/fs
{"url":"http://host:port","by":"ann@example.com"}
http://bot1:8080/ and /api/webhooks/12/123e4567-e89b-12d3-a456-426614174000
usage: login --password <password>
use --password to set it, the --token flag is required, --password --verbose, --no-auth a.txt
<token></token><author>ann</author>
{"prompt":"password:","next":"a"} ['token=', 'b'] {"last":"token="}
auth: [main] started
GET http://localhost:undefined/api failed for ann@example.com
GET http://localhost:NaN failed, tell ann@example.com
GET http://localhost:/api was refused, ann@example.com
Connected to amqp://mq:5672 - rabbit@node1
Connected to amqp://mq:5672 (rabbit@node1)
postgres://db:undefined/shop refused ann@example.com
docker://node:alpine pulled by ann@example.com
/a?u=http%3A%2F%2Fhost%3A80&by=ann%40example.com&j=%7B%22page%22%3A2%7D&q=100%25
getToken: failed with CredentialsProviderError
PASS: renders the page
获取accessToken: 失败
获取token失败: 用户不存在或者已经被管理员禁用请稍后再试一次
`.trim().split("\n");
