// Takes the manual's picture of the studio.

import { cell, launch, open, repository, until } from "./studio.js";

const browser = await launch();
const { page, close } = await open(browser, "site", { viewport: { width: 1280, height: 960 } });
await until(() => cell(page, 14, 0), /^00 0A/);
await until(() => page.locator("#code").textContent(), /smile/);
await page.screenshot({ path: repository("docs/images/studio.png") });
await close();
await browser.close();
