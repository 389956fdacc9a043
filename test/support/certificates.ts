import { readFileSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";

/** Writes ca.pem into `dir`, and server.pem and client.pem, with their keys, signed by it. */
export function makeCertificates(dir) {
  const openssl = (line) => {
    const { exitCode, stderr } = Bun.spawnSync(["openssl", ...line.split(" ")], { cwd: dir });
    if (exitCode !== 0) throw new Error(String(stderr));
  };
  const key = "-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes";
  writeFileSync(join(dir, "names.cnf"), "subjectAltName=DNS:staging.test,IP:127.0.0.1");
  for (const name of ["ca", "other"])
    openssl(`req -x509 ${key} -keyout ${name}.key -out ${name}.pem -subj /CN=${name} -days 2`);
  for (const name of ["server", "client"]) {
    openssl(`req ${key} -keyout ${name}.key -out ${name}.csr -subj /CN=${name}`);
    openssl(
      `x509 -req -in ${name}.csr -CA ca.pem -CAkey ca.key -CAcreateserial -days 2 -extfile names.cnf -out ${name}.pem`,
    );
  }
  const read = (name) => readFileSync(join(dir, name), "utf8");
  return { cert: read("server.pem"), key: read("server.key"), ca: read("ca.pem") };
}

/** A proxy with a login. It knows one name, staging.test, which it takes for loopback. */
export async function loopbackProxy(login) {
  const wanted = `basic ${Buffer.from(login).toString("base64")}`.toLowerCase();
  const server = createServer((client) => {
    client.on("error", () => client.destroy());
    client.once("data", (first) => {
      const head = String(first);
      const [, port] = /^CONNECT staging\.test:(\d+)/.exec(head) ?? [];
      if (!head.toLowerCase().includes(wanted))
        return client.end(
          "HTTP/1.1 407 Login\r\nProxy-Authenticate: Basic realm=p\r\nConnection: close\r\nContent-Length: 0\r\n\r\n",
        );
      if (!port) return client.end("HTTP/1.1 403 Forbidden\r\nContent-Length: 0\r\n\r\n");
      const site = connect(Number(port), "127.0.0.1", () => client.write("HTTP/1.1 200 OK\r\n\r\n"));
      return client.pipe(site.on("error", () => client.destroy())).pipe(client);
    });
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { host: `127.0.0.1:${server.address().port}`, [Symbol.dispose]: () => server.close() };
}
