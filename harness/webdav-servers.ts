// How each of Debian's servers is set up. Each takes `{ home, root, port }`, and returns its command.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

export const ACCOUNT = { username: "sync-account", password: "pässwörd:鍵 41" };

const REALM = "Fichiers privés";
const isRoot = process.getuid() === 0;

function written(home, name, lines) {
  writeFileSync(join(home, name), `${lines.join("\n")}\n`);
  return join(home, name);
}

function basicUsers(home) {
  const hash = createHash("sha1").update(ACCOUNT.password).digest("base64");
  return written(home, "users", [`${ACCOUNT.username}:{SHA}${hash}`]);
}

function apache({ home, root, port }, modules, signIn) {
  const common = [
    "mpm_event",
    "authn_core",
    "authn_file",
    "authz_core",
    "authz_user",
    "dav",
    "dav_fs",
    "dir",
  ];
  const config = written(home, "apache.conf", [
    ...[...common, ...modules].map(
      (name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`,
    ),
    `ServerRoot "${home}"`,
    "ServerName 127.0.0.1",
    `Listen 127.0.0.1:${port}`,
    // Apache will not serve as root.
    ...(isRoot ? ["User nobody", "Group nogroup"] : []),
    `DefaultRuntimeDir "${home}"`,
    "PidFile pid",
    "ErrorLog errors",
    `DavLockDB "${home}/work/locks"`,
    `DocumentRoot "${root}"`,
    "<Location />",
    "Dav On",
    `AuthName "${REALM}"`,
    ...signIn,
    "Require valid-user",
    "</Location>",
  ]);
  return ["/usr/sbin/apache2", ["-f", config, "-DFOREGROUND"]];
}

function nginx({ home }, server) {
  const config = written(home, "nginx.conf", [
    "load_module /usr/lib/nginx/modules/ngx_http_dav_ext_module.so;",
    ...(isRoot ? ["user nobody nogroup;"] : []),
    // More than one, so that two requests really run at once.
    "daemon off; worker_processes 2; events {}",
    `pid ${home}/pid; error_log ${home}/errors;`,
    "http { access_log off; client_max_body_size 0;",
    ...["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
      (use) => `${use}_temp_path ${home}/work/${use};`,
    ),
    `server { ${server.join("\n")} } }`,
  ]);
  return ["/usr/sbin/nginx", ["-c", config, "-e", join(home, "errors")]];
}

function lighttpd({ home, root, port }, signIn) {
  const users = written(home, "users", [`${ACCOUNT.username}:${ACCOUNT.password}`]);
  const config = written(home, "lighttpd.conf", [
    'server.modules = ("mod_auth", "mod_authn_file", "mod_webdav")',
    'server.bind = "127.0.0.1"',
    `server.port = ${port}`,
    `server.document-root = "${root}"`,
    `server.upload-dirs = ("${home}/work")`,
    `server.errorlog = "${home}/errors"`,
    'webdav.activate = "enable"',
    'auth.backend = "plain"',
    `auth.backend.plain.userfile = "${users}"`,
    `auth.require = ("/" => (${signIn}, "realm" => "${REALM}", "require" => "valid-user"))`,
  ]);
  return ["/usr/sbin/lighttpd", ["-D", "-f", config]];
}

export const SERVERS = {
  apache: (place) =>
    apache(place, ["auth_basic"], ["AuthType Basic", `AuthUserFile "${basicUsers(place.home)}"`]),

  "apache with Digest"(place) {
    const hash = createHash("md5").update(`${ACCOUNT.username}:${REALM}:${ACCOUNT.password}`).digest("hex");
    const users = written(place.home, "users", [`${ACCOUNT.username}:${REALM}:${hash}`]);
    return apache(place, ["auth_digest"], ["AuthType Digest", `AuthUserFile "${users}"`]);
  },

  nginx: (place) =>
    nginx(place, [
      `listen 127.0.0.1:${place.port}; root ${place.root};`,
      "dav_methods PUT DELETE MKCOL COPY MOVE; dav_ext_methods PROPFIND OPTIONS;",
      `auth_basic "${REALM}"; auth_basic_user_file ${basicUsers(place.home)};`,
    ]),

  lighttpd: (place) => lighttpd(place, '"method" => "basic"'),

  "lighttpd with Digest": (place) => lighttpd(place, '"method" => "digest", "algorithm" => "SHA-256|MD5"'),

  rclone({ home, root, port }) {
    const options = {
      addr: `127.0.0.1:${port}`,
      user: ACCOUNT.username,
      pass: ACCOUNT.password,
      config: join(home, "rclone.conf"),
      "cache-dir": join(home, "cache"),
      // So that it notices what a test does to the files.
      "dir-cache-time": "0s",
    };
    const flags = Object.entries(options).map(([name, value]) => `--${name}=${value}`);
    return ["rclone", ["serve", "webdav", root, ...flags]];
  },
};

/** nginx as most people set it up before another server: it ends TLS, and leaves `Destination` as it came. */
export const tlsProxy = (upstream, pem) => (place) =>
  nginx(place, [
    `listen 127.0.0.1:${place.port} ssl;`,
    `ssl_certificate ${written(place.home, "certificate", [pem.cert])};`,
    `ssl_certificate_key ${written(place.home, "key", [pem.private])};`,
    `location / { proxy_pass ${upstream}; proxy_set_header Host $http_host; }`,
  ]);
