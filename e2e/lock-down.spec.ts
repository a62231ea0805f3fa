import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { expect, test } from './support/test.ts';

/** A server of the test's own, which notes every request that gets out. */
async function listen() {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    response.end();
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, requests };
}

test('the page is sandboxed and isolated, with no permissions and no spelling downloads', async ({
  launch,
}) => {
  const { page, electron } = await launch();
  const settings = await electron.evaluate(({ BrowserWindow, session }) => ({
    ...BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    spelling: session.defaultSession.isSpellCheckerEnabled(),
  }));
  expect(settings).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    spelling: false,
  });
  expect(await page.evaluate('[typeof require, typeof process]')).toEqual(['undefined', 'undefined']);
  expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');
});

test('nothing reaches the network or the disk, and inline code does not run', async ({ launch, folder }) => {
  const { url, requests } = await listen();
  const file = pathToFileURL(`${folder('Notes', { 'a.txt': 'a' })}/a.txt`).href;
  const app = await launch();
  const fetches = (target) =>
    fetch(target).then(
      () => true,
      () => false,
    );
  expect(await app.page.evaluate(fetches, url)).toBe(false);
  expect(await app.page.evaluate(fetches, file)).toBe(false);
  const fromMain = app.electron.evaluate(({ net }, url) => net.fetch(url), url);
  await expect(fromMain).rejects.toThrow('ERR_BLOCKED_BY_CLIENT');

  await app.page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('script'), { text: 'document.title = "ran"' }));
  });
  await expect(app.page).toHaveTitle('Twinsweep');
  await expect.poll(() => app.errors.join()).toContain("script-src 'self'");
  app.errors.length = 0;

  // The server does note a request that reaches it.
  await fetch(`${url}control`);
  expect(requests).toEqual(['/control']);
});

test('Chromium’s own log of a session shows no request to any host', async ({ launch, home }) => {
  const app = await launch({ args: [`--log-net-log=${home}/net.json`] });
  await app.show('Settings');
  await app.page.getByLabel('Log name').pressSequentially('mispeled wrods ');
  await app.close();
  const { events } = JSON.parse(readFileSync(`${home}/net.json`, 'utf8'));
  expect(events.flatMap(({ params }) => params?.url ?? [])).toEqual([]);
});

test('the window neither navigates nor opens another', async ({ launch }) => {
  const { url, requests } = await listen();
  const { page, electron } = await launch();
  expect(await page.evaluate((url) => window.open(url), url)).toBeNull();
  const prevented = await electron.evaluate(({ BrowserWindow }, url) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    void webContents.executeJavaScript(`location.href = ${JSON.stringify(url)}`);
    return new Promise((done) =>
      webContents.once('will-frame-navigate', (event) => done(event.defaultPrevented)),
    );
  }, url);
  expect(prevented).toBe(true);
  expect(page.url()).toBe('twinsweep://app/index.html');
  expect(electron.windows()).toHaveLength(1);
  expect(requests).toEqual([]);
});

test('main checks the name, the payload and the sender of a call', async ({ launch }) => {
  const { page, electron } = await launch();
  const call = (name, input) =>
    page.evaluate(([name, input]) => window.twinsweep.call(name, input), [name, input]);
  expect(await call('constructor')).toEqual({ error: 'There is no such call.' });
  expect((await call('settings.update', { logName: '../x' })).error).toContain('plain file name');
  expect((await call('settings.update', { threads: 'many' })).error).toContain('threads');
  expect((await call('settings.get')).value).toMatchObject({ logName: 'deleted_files.txt', threads: null });

  const fromAnotherWindow = await electron.evaluate(async ({ app, BrowserWindow }, url) => {
    const other = new BrowserWindow({
      show: false,
      webPreferences: { preload: `${app.getAppPath()}/out/preload.cjs` },
    });
    await other.loadURL(url);
    return other.webContents
      .executeJavaScript('twinsweep.call("settings.get")')
      .finally(() => other.destroy());
  }, page.url());
  expect(fromAnotherWindow).toEqual({ error: 'Only Twinsweep’s own page may call.' });
});
