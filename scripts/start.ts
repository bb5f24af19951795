// Opens the window where Electron is installed or can be, and otherwise serves the screens to a browser.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;
const START_UP_MS = 15_000;

const root = dirname(import.meta.dirname);
const electron = dirname(createRequire(import.meta.url).resolve('electron/package.json'));
const isInstalled = (): boolean => existsSync(join(electron, 'path.txt'));

/** Electron's installer uses a proxy only when told to, and does not know npm's. */
function proxySettings(): NodeJS.ProcessEnv {
  const { env } = process;
  const proxy =
    env.https_proxy ||
    env.HTTPS_PROXY ||
    env.npm_config_https_proxy ||
    env.npm_config_proxy ||
    env.http_proxy ||
    env.HTTP_PROXY;
  if (!proxy) return {};
  const exempt = env.no_proxy || env.NO_PROXY || env.npm_config_noproxy;
  const plain = env.http_proxy || env.HTTP_PROXY || env.npm_config_proxy;
  return { ELECTRON_GET_USE_PROXY: 'true', https_proxy: proxy, http_proxy: plain, no_proxy: exempt };
}

function whyNoWindow(): string | undefined {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'There is no display';
  if (!isInstalled()) {
    console.log('Downloading Electron...');
    spawnSync(process.execPath, [join(electron, 'install.js')], {
      stdio: 'inherit',
      env: { ...process.env, ...proxySettings() },
      timeout: DOWNLOAD_TIMEOUT_MS,
    });
  }
  if (!isInstalled())
    return "Electron could not be downloaded (behind a proxy, check HTTPS_PROXY or npm's proxy setting)";
  const startedAt = performance.now();
  const { status } = spawnSync(process.execPath, [join(electron, 'cli.js'), root, ...process.argv.slice(2)], {
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
  return status !== 0 && performance.now() - startedAt < START_UP_MS ? 'Electron could not start' : undefined;
}

// npm runs a script in the package's folder, but a path among the arguments was typed elsewhere.
process.chdir(process.env.INIT_CWD ?? '.');

const reason = whyNoWindow();
if (reason) {
  console.log(`${reason}, so Sightglass runs in your browser instead.`);
  process.exitCode = 0;
  process.argv.splice(2, 0, 'serve');
  await import(new URL('../bin/sightglass.js', import.meta.url).href);
}
