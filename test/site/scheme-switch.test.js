import { beforeAll, describe, expect, test } from 'vitest';
import { openBrowser, serveFolder } from '../support/browser.js';
import { found } from '../support/needs.js';
import { quickBlog } from './blog.js';

const LIGHT = 'rgb(253, 252, 250)';
const DARK = 'rgb(23, 24, 27)';
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
const BODY = `![day](day.svg#gh-light-mode-only) ![night](night.svg#gh-dark-mode-only)

<picture><source media="(prefers-color-scheme: dark)" srcset="night.svg"><img src="day.svg" alt="either"></picture>`;
const OWN_CSS = 'h1 { order: 1 } @media (prefers-color-scheme: dark) { h1 { order: 2 } }';

describe.skipIf(!found.chromium)('the colour switch', () => {
  let browser, url;
  beforeAll(async () => {
    const files = { 'posts/a/day.svg': SVG, 'posts/a/night.svg': `${SVG}\n`, 'templates/custom.css': OWN_CSS };
    const site = await quickBlog({ a: { body: BODY } }, { files });
    url = `${await serveFolder(site.path('dist'))}/posts/a/`;
    browser = (await openBrowser()).context.browser();
  });

  async function open(options) {
    const page = await browser.newPage(options);
    await page.goto(url);
    return page;
  }

  const lookOf = (page) =>
    page.evaluate(() => ({
      background: window.getComputedStyle(document.documentElement).backgroundColor,
      ownStyle: window.getComputedStyle(document.querySelector('h1')).order,
      shown: [...document.querySelectorAll('.prose p img')]
        .filter((img) => img.checkVisibility())
        .map(({ alt }) => alt)[0],
      picture: /day|night/.exec(document.querySelector('picture img').currentSrc)?.[0],
    }));
  const LOOKS = {
    light: { background: LIGHT, ownStyle: '1', shown: 'day', picture: 'day' },
    dark: { background: DARK, ownStyle: '2', shown: 'night', picture: 'night' },
  };

  test.each([
    ['light', 'dark'],
    ['dark', 'light'],
  ])('on a %s system goes through every choice, and styles and pictures follow', async (system, other) => {
    const page = await open({ colorScheme: system });
    const expectChoice = async (name, look) => {
      await expect.poll(() => lookOf(page), { timeout: 10_000 }).toEqual(LOOKS[look]);
      expect(await page.getByRole('button', { name: `Theme: ${name}` }).count()).toBe(1);
    };
    await expectChoice('system', system);
    for (const [name, look] of [
      [other, other],
      [system, system],
      ['system', system],
    ]) {
      await page.press('.scheme-switch', 'Enter');
      await expectChoice(name, look);
      await page.reload();
      await expectChoice(name, look);
    }
    expect(await page.getAttribute('html', 'data-scheme')).toBeNull();
  });

  test('has applied a remembered choice before the body is parsed, and leaves paper light', async () => {
    const page = await open({ colorScheme: 'light' });
    await page.click('.scheme-switch');
    await page.addInitScript(() => {
      const note = () =>
        (window.first ??= document.body && window.getComputedStyle(document.documentElement).backgroundColor);
      new window.MutationObserver(note).observe(document, { childList: true, subtree: true });
    });
    await page.reload();
    expect(await page.evaluate(() => window.first)).toBe(DARK);
    await page.emulateMedia({ media: 'print' });
    expect(await lookOf(page)).toMatchObject({ background: 'rgb(255, 255, 255)' });
    expect(await page.isVisible('.scheme-switch')).toBe(false);
  });

  test('is hidden where scripts are off', async () => {
    const page = await open({ javaScriptEnabled: false });
    expect(await page.isVisible('.scheme-switch')).toBe(false);
  });
});
