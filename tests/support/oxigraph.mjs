// Serves an N-Triples file through oxigraph on a free loopback port, and prints the port.
// The form field "update" changes the store, as an edit at the source would.
import { webcrypto } from "node:crypto";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import oxigraph from "oxigraph";

globalThis.crypto ??= webcrypto; // oxigraph needs it, and Node.js 18 has none
const store = new oxigraph.Store();
// Real dumps have literals that a strict parser refuses.
const options = { format: "application/n-triples", lenient: true, no_transaction: true };
store.load(readFileSync(process.argv[2], "utf8"), options);

const server = createServer(async (request, response) => {
  try {
    const form = new URLSearchParams(await text(request));
    const format = `application/sparql-results+${request.headers.accept?.includes("+xml") ? "xml" : "json"}`;
    if (form.has("update")) store.update(form.get("update"));
    const body = form.has("query") ? store.query(form.get("query"), { results_format: format }) : "";
    response.writeHead(200, { "Content-Type": format }).end(body);
  } catch (error) {
    response.writeHead(400, { "Content-Type": "text/plain" }).end(String(error));
  }
});
server.listen(0, "127.0.0.1", () => console.log(server.address().port));
