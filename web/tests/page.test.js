import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { cell, cgrom, dotOnGlass, downloaded, drop, launch, open, press, repository, row, until } from "./studio.js";

const browser = await launch();
after(() => browser.close());

const HEART = "00 0A 1F 1F 0E 04 00 00";
const SMILE = "00 0A 0A 00 11 0E 00 00";
const example = (name) => fs.readFileSync(repository("examples", name));

function on(backends, name, steps, options) {
  for (const backend of backends) {
    test(`${backend}: ${name}`, async (context) => {
      const studio = await open(browser, backend, options);
      context.after(studio.close);
      await row(studio.page, 1).waitFor();
      await steps(studio);
    });
  }
}

const BOTH = ["site", "server"];

async function reply(page, text) {
  await page.locator("#reply").fill(text);
  await page.keyboard.press("Enter");
}

on(BOTH, "it opens lit, and the first glyph's code is one click away", async ({ page }) => {
  await until(() => cell(page, 14, 0), SMILE);
  await press(page, "Copy");
  await until(() => page.evaluate(() => navigator.clipboard.readText()), /smile\[8\]/);
});

on(BOTH, "typing shows the true dots, and a problem has its fix", async ({ page }) => {
  await row(page, 2).fill("");
  await row(page, 2).pressSequentially("a♥漢");
  await until(() => cell(page, 1, 1), HEART);
  await until(() => page.locator("#slot-count").textContent(), /^2 of 8/);
  await press(page, "Draw 漢");
  await until(() => page.locator("#problems li").count(), 0);
  await press(page, "Invert");
  await until(() => cell(page, 2, 1), "1F 1F 1F 1F 1F 1F 1F 1F");
});

on(BOTH, "a stroke across cells is one step to undo, and outlasts a reload", async ({ page }) => {
  const drawn = async () => [await cell(page, 13, 1), await cell(page, 14, 1)].map((dots) => dots.slice(0, 5));
  await press(page, "Draw");
  await page.mouse.move(...(await dotOnGlass(page, 13, 1, 2, 1)));
  await page.mouse.down();
  await page.mouse.move(...(await dotOnGlass(page, 14, 1, 1, 1)), { steps: 4 });
  await page.mouse.up();
  await until(drawn, ["00 07", "00 18"]);
  await page.keyboard.press("Control+z");
  await until(drawn, ["00 00", "00 00"]);
  await press(page, "Redo");
  await until(drawn, ["00 07", "00 18"]);
  await until(() => page.locator("#saved").textContent(), /^Saved (to|in this browser$)/);
  await page.reload();
  await until(drawn, ["00 07", "00 18"]);
});

on(BOTH, "a glyph is drawn and animated by keyboard alone", async ({ page }) => {
  const keys = async (...all) => {
    for (const key of all) await page.keyboard.press(key);
  };
  await page.getByRole("searchbox").fill("♥");
  await until(() => page.locator("#found button").first().getAttribute("aria-label"), "heart");
  await keys("Tab", "Enter");
  await until(() => page.locator("#bytes").textContent(), HEART);
  await page.getByRole("button", { name: "Row 1, dot 1" }).focus();
  await keys("ArrowRight", "Space", "Shift+ArrowDown");
  await until(() => page.locator("#bytes").textContent(), "00 08 0A 1F 1F 0E 04 00");
  await row(page, 2).fill("");
  for (const name of ["Insert", "+ Frame", "Mirror"])
    await page.getByRole("button", { name, exact: true }).press("Enter");
  await until(() => row(page, 2).inputValue(), "{my_heart:1}");
  await until(() => page.locator("#dots .onion[aria-pressed=false]").count(), 1);
  for (const top of ["02", "08"]) await until(() => cell(page, 0, 1), `00 ${top} 0A 1F 1F 0E 04 00`);
});

on(
  BOTH,
  "it fits a phone, and a finger draws",
  async ({ page }) => {
    await page.getByRole("button", { name: "Row 1, dot 5" }).tap();
    await until(() => cell(page, 14, 0), `01${SMILE.slice(2)}`);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  },
  { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true, deviceScaleFactor: 3 },
);

on(BOTH, "pictures, photos, sketches and translations are dropped or pasted", async ({ page }) => {
  const choose = (name) => page.getByRole("dialog").getByRole("button", { name }).click();
  await drop(page, "face.png", example("face.png"));
  await choose("Shrunk to 3x2");
  await until(() => row(page, 1).inputValue(), /^\{face_cell\}/);
  await drop(page, "photo.jpg", example("photo.jpg"));
  await choose("The screen in this photo");
  await until(() => row(page, 2).inputValue(), "Küche OK");
  await drop(page, "cs.po", 'msgid "Küche OK"\nmsgstr "Kuchyně OK"\n');
  await choose("Add translations: cs");
  await until(() => row(page, 2).inputValue(), "Kuchyně OK");
  await page.evaluate(() => navigator.clipboard.writeText("byte cup[8] = {0, 30, 19, 19, 30, 12, 31, 0};"));
  await page.locator("#code").press("Control+v");
  await choose("Add 1 glyph");
  await until(() => page.locator("#bytes").textContent(), "00 1E 13 13 1E 0C 1F 00");
});

on(BOTH, "screens, languages and values export as the command line builds them", async ({ page, folder }) => {
  await press(page, "+ Screen");
  await reply(page, "tank");
  await until(() => row(page, 1).inputValue(), "");
  await row(page, 1).fill("Level ");
  await press(page, "+ Language");
  await reply(page, "de");
  await until(() => page.locator("#locale").inputValue(), "de");
  await row(page, 1).fill("Höhe ");
  await page.locator("#add-value").selectOption("bar");
  await press(page, "+ Value");
  await reply(page, "level");
  await page.getByRole("slider", { name: "level" }).fill("5");
  await until(() => cell(page, 5, 0), /^18 18/);

  const unpacked = path.join(folder, "unpacked");
  execFileSync("python3", ["-m", "zipfile", "-e", (await downloaded(page, "Download")).path, unpacked]);
  const env = { PATH: `${path.dirname(cgrom)}:${process.env.PATH}` };
  for (const [scope, target] of [
    ["Glyph", "rust"],
    ["Screen", "python"],
    ["Screen", "png"],
    ["Project", "arduino"],
  ]) {
    await press(page, scope);
    await page.locator("#target").selectOption(target);
    const file = await downloaded(page, "Save");
    const command = await page.locator("#command").textContent();
    execFileSync("sh", ["-c", command.slice(2)], { cwd: unpacked, env, stdio: "pipe" });
    assert.deepEqual(fs.readFileSync(file.path), fs.readFileSync(path.join(unpacked, file.name)), command);
  }
});

on(["site"], "a link holds the project as text, and replaces nothing for good", async ({ page, address }) => {
  const text = "<img src=x> ♥";
  await row(page, 1).fill(text);
  await until(() => cell(page, 12, 0), HEART);
  await press(page, "Share");
  await until(() => page.evaluate(() => navigator.clipboard.readText()), /#project=/);
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const stranger = await (await browser.newContext()).newPage();
  await stranger.goto(link);
  await until(() => row(stranger, 1).inputValue(), text);
  await press(stranger, "Screen");
  await until(() => stranger.locator("#code").textContent(), /<img src=x>/);
  assert.equal(await stranger.locator("main img").count(), 0);
  await stranger.goto(link.slice(0, -30));
  await until(() => stranger.locator("#toast").textContent(), /cut short/);

  await page.goto(address + fs.readFileSync(repository("tests/stored/v1.1/studio-link.txt"), "utf8").trim());
  await until(() => row(page, 1).inputValue(), "{heart} Stored");
  await page.reload();
  await until(() => page.locator("#bytes").textContent(), HEART);
  await press(page, "Undo");
  await until(() => row(page, 1).inputValue(), text);
});

on(
  ["server"],
  "changes go to the disk and come from it, and a clash is asked about",
  async ({ page, folder }) => {
    const file = path.join(folder, "cgrom.toml");
    const [before, stored] = [fs.readFileSync(file, "utf8"), () => fs.readFileSync(file, "utf8")];
    await press(page, "history");
    await until(() => row(page, 1).inputValue(), "Last hour");
    await row(page, 1).fill("Today");
    await until(stored, before.replace("Last hour", "Today"));
    fs.writeFileSync(file, before.replace("Last hour", "From disk"));
    await until(() => row(page, 1).inputValue(), "From disk");

    for (const [choice, kept] of [
      ["Take the disk's", "Theirs"],
      ["Keep mine", "Mine"],
    ]) {
      // The disk changes just as the page saves.
      const theirs = `${before.replace("Last hour", "Theirs")}# ${choice}\n`;
      await page.route("**/disk", (route) => {
        if (route.request().postDataJSON().call === "save") fs.writeFileSync(file, theirs);
        return route.continue();
      });
      await row(page, 1).fill("Mine");
      await page.locator("#conflict").waitFor();
      await page.unroute("**/disk");
      assert.equal(stored(), theirs);
      await press(page, choice);
      await until(() => row(page, 1).inputValue(), kept);
      await until(stored, new RegExp(`text = "${kept}"`));
    }
  },
  { project: "examples/thermostat" },
);
