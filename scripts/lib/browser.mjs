import { chromium } from 'playwright-core';
import { findChromium } from './chromium.mjs';

export async function launchBrowser() {
  const quiet = ['background-networking', 'component-update', 'sync', 'quic'];
  return chromium.launch({
    ...(await findChromium()),
    args: quiet.map((name) => `--disable-${name}`),
  });
}

/** A page that is logged in to the server and shows a folder. `payload` is a list of pairs. */
export async function openWorkbench(browser, server, { folder, payload = [], onPage, ...options }) {
  const context = await browser.newContext({
    viewport: { width: 1400, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  await context.request.post(`${server.url}/login`, { form: { password: server.password } });
  context.setDefaultNavigationTimeout(300_000);
  const page = await context.newPage();
  await onPage?.(page);
  await page.goto(
    `${server.url}/?${new URLSearchParams({ folder, payload: JSON.stringify(payload) })}`,
  );
  return page;
}
