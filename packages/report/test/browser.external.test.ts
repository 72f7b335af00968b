import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { launchChromium } from "../../../scripts/chromium.js";
import { controlReport, renderReport } from "../src/index.js";
import { dcTried, shedTried } from "./results.js";

const HOSTILE = `</title></style></svg>"'><img src=x onerror="document.title='run'"><script>document.title='run'</script>&amp;${"W".repeat(90)}`;
const folder = mkdtempSync(join(tmpdir(), "drefc-report-"));
let browser;

beforeAll(async () => {
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

const REPORTS = {
  ordinary: { title: "Test", shed: shedTried(), dc: dcTried() },
  hostile: {
    title: HOSTILE,
    subtitle: HOSTILE,
    shed: { ...shedTried({ name: HOSTILE, failed: [{ seed: 1, message: HOSTILE }] }), warnings: [HOSTILE] },
    dc: dcTried({ name: HOSTILE }),
  },
};

describe.each(Object.keys(REPORTS))("a report with %s names", (name) => {
  const [requests, complaints] = [[], []];
  const url = pathToFileURL(join(folder, `${name}.html`));
  let page;

  beforeAll(async () => {
    writeFileSync(url, renderReport(controlReport(REPORTS[name])));
    // The file must be harmless by itself, so its own content security policy is switched off.
    page = await browser.newPage({ bypassCSP: name === "hostile", offline: true });
    page.on("request", (request) => requests.push(request.url()));
    page.on("console", (message) => complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(error.message));
    await page.goto(url.href);
  });

  it("asks for nothing but itself, and leaves the console empty", () => {
    expect(requests).toEqual([url.href]);
    expect(complaints).toEqual([]);
  });

  it("shows its names as text", async () => {
    expect(await page.locator("script, img").count()).toBe(0);
    expect(await page.title()).toBe(REPORTS[name].title);
    const link = REPORTS[name].dc.links[0].name;
    expect(await page.locator(".legend li").allTextContents()).toContain(link);
  });

  it.each([
    ["screen", 320],
    ["screen", 390],
    ["screen", 768],
    ["screen", 1280],
    ["print", 680],
  ])(
    "fits on a %s %i pixels wide, with one whole and legible drawing of each chart",
    async (media, width) => {
      await page.emulateMedia({ media });
      await page.setViewportSize({ width, height: 800 });
      const seen = await page.evaluate(() => {
        const plots = [...document.querySelectorAll("svg.plot")].filter((plot) => plot.checkVisibility());
        const cutOff = plots.flatMap((plot) => {
          const frame = plot.getBoundingClientRect();
          return [...plot.querySelectorAll("text")].filter((text) => {
            const { left, right, top, bottom } = text.getBoundingClientRect();
            return (
              left < frame.left - 1 ||
              right > frame.right + 1 ||
              top < frame.top - 1 ||
              bottom > frame.bottom + 1
            );
          });
        });
        const overflowing = [...document.querySelectorAll("td, th")].filter(
          (cell) => cell.scrollWidth > cell.clientWidth + 1,
        );
        return {
          width: document.documentElement.scrollWidth,
          undrawn: document.querySelectorAll("figure").length - plots.length,
          cutOff: [...cutOff, ...overflowing].map(({ textContent }) => textContent),
          letterPixels: Math.min(
            ...plots.map((plot) => parseFloat(getComputedStyle(plot).fontSize) * plot.getScreenCTM().a),
          ),
        };
      });
      expect(seen).toMatchObject({ width, undrawn: 0, cutOff: [] });
      expect(seen.letterPixels).toBeGreaterThan(9);
    },
  );
});
