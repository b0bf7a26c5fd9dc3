// Starts the studio, from `cgrom studio` or as the static site, and opens it in Chromium.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";
import { chromium } from "playwright-core";

export const repository = (...parts) => path.resolve(import.meta.dirname, "../..", ...parts);
export const cgrom = process.env.CGROM ?? repository("target/debug/cgrom");
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

export function launch() {
  const found = () => execFileSync("sh", ["-c", "command -v chromium || command -v google-chrome"]).toString().trim();
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? found(), args: ["--disable-quic"] });
}

async function serveSite() {
  const server = http.createServer((request, response) => {
    // Below a folder, as on GitHub Pages.
    const name = request.url.replace(/^\/studio\//, "") || "index.html";
    fs.readFile(repository("target/site", path.basename(name)), (error, bytes) => {
      response.writeHead(error ? 404 : 200, {
        "content-type": TYPES[path.extname(name)] ?? "application/octet-stream",
      });
      response.end(bytes);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { address: `http://127.0.0.1:${server.address().port}/studio/`, stop: () => server.close() };
}

async function serveProject(folder) {
  const child = spawn(cgrom, ["studio", "--no-open"], { cwd: folder, stdio: ["ignore", "pipe", "ignore"] });
  const [address] = await once(readline.createInterface(child.stdout), "line");
  return { address, stop: () => child.kill() };
}

/** `close` fails if the page had an error, or asked another host for anything. */
export async function open(browser, backend, { project, ...options } = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "studio-"));
  if (project) fs.cpSync(repository(project), folder, { recursive: true });
  const { address, stop } = await (backend === "site" ? serveSite() : serveProject(folder));
  const permissions = ["clipboard-read", "clipboard-write"];
  const context = await browser.newContext({ viewport: { width: 1360, height: 940 }, permissions, ...options });
  context.setDefaultTimeout(20_000);
  const faults = [];
  context.on("weberror", (error) => faults.push(error.error().stack));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("request", (request) => request.url().includes(new URL(address).origin) || faults.push(request.url()));
  const page = await context.newPage();
  const close = async () => {
    await context.close();
    stop();
    fs.rmSync(folder, { recursive: true });
    assert.deepEqual(faults, []);
  };
  await page.goto(address);
  return { page, context, address, folder, close };
}

/** Waits until `read` gives what is wanted, or matches it. */
export async function until(read, wanted) {
  for (let tries = 400; ; tries--) {
    try {
      const got = await read();
      return wanted instanceof RegExp ? assert.match(got, wanted) : assert.deepEqual(got, wanted);
    } catch (error) {
      if (tries === 0 || error.name === "TimeoutError") throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}

export const row = (page, number) => page.getByRole("textbox", { name: `Row ${number}`, exact: true });
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** A cell of a blue 16x2 as the canvas really shows it, in hex. The sizes are the datasheet's, in mm. */
export function cell(page, column, line) {
  return page.locator("#glass").evaluate(
    (canvas, [column, line]) => {
      const scale = canvas.width / (4 + 15 * 3.55 + 2.95);
      const isLit = (x, y) => {
        const place = [2.27 + column * 3.55 + x * 0.6, 2.32 + line * 5.95 + y * 0.7].map((mm) => mm * scale);
        return canvas.getContext("2d").getImageData(...place, 1, 1).data[0] > 128;
      };
      const bits = (y) => [0, 1, 2, 3, 4].reduce((all, x) => all * 2 + isLit(x, y), 0);
      return [0, 1, 2, 3, 4, 5, 6, 7].map((y) => bits(y).toString(16).toUpperCase().padStart(2, "0")).join(" ");
    },
    [column, line],
  );
}

/** Where a dot of that display is on the page. */
export async function dotOnGlass(page, column, line, x, y) {
  const box = await page.locator("#glass").boundingBox();
  const scale = box.width / (4 + 15 * 3.55 + 2.95);
  return [box.x + (2.27 + column * 3.55 + x * 0.6) * scale, box.y + (2.32 + line * 5.95 + y * 0.7) * scale];
}

export async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(bytes)]],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return { name: download.suggestedFilename(), path: await download.path() };
}
