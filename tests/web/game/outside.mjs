// What leaves the page: the result for a page around it or for sharing, and requests for pictures.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { launch } from "../browser.mjs";
import { Detective } from "../detective.mjs";
import { addresses, browser, fixture, folder, makePage, textOf } from "../harness.mjs";

const RIDDLES = fixture("riddles-mystery");

/** Runs in the page. */
function embed(game) {
  window.results = [];
  const frame = Object.assign(document.createElement("iframe"), { width: 1200, height: 700 });
  frame.sandbox = "allow-scripts";
  frame.srcdoc = game;
  addEventListener(
    "message",
    ({ source, data }) => source === frame.contentWindow && window.results.push(data),
  );
  document.body.append(frame);
  return new Promise((loaded) => frame.addEventListener("load", () => loaded(history.length)));
}

test("a framed game posts each verdict once, with a result that gives nothing away", async () => {
  const page = await browser.newPage({ offline: true, reducedMotion: "reduce" });
  const visits = await page.evaluate(embed, readFileSync(makePage(RIDDLES), "utf8"));
  const [, frame] = page.frames();
  const detective = new Detective(frame, RIDDLES);
  await detective.takeCase();
  await detective.search();
  await detective.fillWarrant(RIDDLES.suspects[0]);
  await detective.signWarrant();
  await detective.click("button", "Reopen the case");
  await detective.solve();
  await detective.openTab("Log");
  await detective.openTab("Verdict");
  await detective.click("button", "Copy your result");
  await frame.getByText(/Copied|Selected/).waitFor();

  const [lost, won, ...more] = await page.evaluate(() => window.results);
  assert.deepEqual([lost.outcome, lost.reason, more], ["lost", "wrong", []]);
  assert.deepEqual(won, {
    ...{ type: "cluegraph-result", version: 1, outcome: "won", reason: "solved" },
    ...{ kind: "mystery", title: RIDDLES.title, seed: 1, hints: 0, mistakes: 1, wrong_turns: 0 },
    ...{ hours_used: 19, hours_allowed: 21, overtime: false },
    share: await textOf(frame, ".share pre"),
  });
  assert.match(
    won.share,
    /Solved in 19 of 21 hours\nRiddles: 🟩🟩 \(2 of 2 .*\n0 hints, 1 mistake\n/,
  );
  for (const { name } of RIDDLES.objects)
    assert.ok(!JSON.stringify([lost, won]).includes(name), name);
  assert.equal(await page.evaluate(() => history.length), visits);
  await page.close();
});

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="330" height="400"/>';

/** Answers as Wikimedia and OpenStreetMap do: a file's page redirects to another host. */
async function standIn(requests) {
  const [key, cert] = [join(folder, "key.pem"), join(folder, "cert.pem")];
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=stand-in";
  execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", cert], { stdio: "pipe" });
  const keys = { key: readFileSync(key), cert: readFileSync(cert) };
  const server = createServer(keys, ({ headers, url }, response) => {
    const [, file] = url.match(/Special:FilePath\/([^?]*)/) ?? [];
    if (headers["sec-fetch-site"] !== "none")
      requests.push({ address: headers.host + url, referer: headers.referer });
    if (file === "Gone.jpg") response.writeHead(404).end();
    else if (file)
      response.writeHead(302, { location: `https://upload.wikimedia.org/${file}` }).end();
    else if (url.endsWith(".jpg"))
      response.writeHead(200, { "content-type": "image/svg+xml" }).end(PICTURE);
    else response.writeHead(200, { "content-type": "text/html" }).end("<p>Streets</p>");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

test("pictures load only when turned on, from their own hosts, with their credits", async (t) => {
  const plot = structuredClone(RIDDLES);
  plot.cast[0].picture = "http://commons.wikimedia.org/wiki/Special:FilePath/V.jpg?width=300";
  plot.cast[1].picture = "https://elsewhere.test/ann.jpg";
  plot.cast[2].picture =
    "https://upload.wikimedia.org/wikipedia/commons/thumb/a/a1/Gone.jpg/9px-Gone.jpg";
  const requests = [];
  const server = await standIn(requests);
  // Every name resolves to the stand-in, so nothing can leave this machine.
  const hosts = `--host-resolver-rules=MAP * 127.0.0.1:${server.address().port}`;
  const online = await launch(hosts, "--no-proxy-server");
  t.after(() => online.close().then(() => server.close()));
  const page = await online.newPage({ ignoreHTTPSErrors: true });
  await page.goto(pathToFileURL(makePage(plot)).href);
  assert.deepEqual(requests, []);

  await page.getByLabel("Online pictures").check();
  // The missing picture gives way to the drawing.
  await page.waitForFunction(
    () => document.images.length === 1 && document.images[0].naturalWidth === 330,
  );
  assert.ok((await addresses(page)).includes("https://commons.wikimedia.org/wiki/File:V.jpg"));
  const detective = new Detective(page, plot);
  await detective.takeCase();
  await detective.click(".crumbs button", "Ulm");
  await page.frameLocator(".street-map iframe").getByText("Streets").waitFor();
  assert.match(await textOf(page), /© OpenStreetMap contributors/);
  assert.deepEqual(
    new Set(requests.map(({ address }) => address)),
    new Set([
      "commons.wikimedia.org/wiki/Special:FilePath/V.jpg?width=330",
      "commons.wikimedia.org/wiki/Special:FilePath/Gone.jpg?width=330",
      "upload.wikimedia.org/V.jpg",
      "www.openstreetmap.org/export/embed.html?bbox=9.9400,48.3850,10.0200,48.4150",
    ]),
  );
  assert.deepEqual(
    requests.filter(({ referer }) => referer),
    [],
  );
});
