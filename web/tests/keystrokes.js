// Measures the time from a keystroke to the glass, on the static site and with the server.

import { cell, launch, open, row, until } from "./studio.js";

const browser = await launch();
for (const backend of ["site", "server"]) {
  const { page, close } = await open(browser, backend);
  await until(() => cell(page, 14, 0), /^00 0A/);
  await until(() => page.locator("#code").textContent(), /smile/);
  await page.evaluate(async () => {
    const { watch } = await import("./store.js");
    let typedAt;
    window.delays = [];
    addEventListener("input", () => (typedAt = performance.now()), true);
    // This listener is the last, so the canvas has been drawn.
    watch(() => window.delays.push(performance.now() - typedAt));
  });
  for (let round = 0; round < 8; round++) {
    await row(page, 2).selectText();
    await row(page, 2).pressSequentially("Příliš 21°C ♥", { delay: 120 });
  }
  const delays = (await page.evaluate(() => window.delays)).sort((a, b) => a - b);
  const at = (share) => delays[Math.floor(delays.length * share)].toFixed(1);
  console.log(`${backend}: median ${at(0.5)} ms, 95% within ${at(0.95)} ms, of ${delays.length} keystrokes`);
  await close();
}
await browser.close();
