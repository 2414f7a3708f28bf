// Calls a function of a module in a fresh browser or runtime. No driver is needed, since the page posts its result.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "./serve";

/** The names that each engine's program may have on PATH. */
export const PROGRAMS = {
  node: ["node"],
  chromium: ["chromium", "chromium-browser", "google-chrome"],
  firefox: ["firefox-esr", "firefox"],
  bun: ["bun"],
};
export type Engine = keyof typeof PROGRAMS;

const TIMEOUT_MS = 150_000;

/** These keep Chromium off the network, apart from the loopback address. */
export const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
];

/** The same for Firefox. The last two give a fine clock, and let a script run for long. */
const FIREFOX_PREFERENCES = {
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "app.normandy.enabled": false,
  "browser.aboutwelcome.enabled": false,
  "browser.newtabpage.enabled": false,
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "privacy.reduceTimerPrecision": false,
  "dom.max_script_run_time": 0,
};

/** A browser gives its finest clock only to a page that is isolated from other origins. */
const ISOLATED = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

export function findProgram(engine: Engine): string | undefined {
  if (engine === "node") return process.execPath;
  return (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => PROGRAMS[engine].map((name) => join(folder, name)))
    .find((path) => existsSync(path));
}

function browserArguments(engine: Engine, profile: string, url: string): string[] {
  if (engine === "chromium") {
    // Chromium's sandbox does not start under root, as in a container.
    const sandbox = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
    return ["--headless", ...CHROMIUM_FLAGS, ...sandbox, `--user-data-dir=${profile}`, url];
  }
  const preferences = Object.entries(FIREFOX_PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${value});\n`,
  );
  writeFileSync(join(profile, "user.js"), preferences.join(""));
  return ["--headless", "--no-remote", "--profile", profile, url];
}

/** Calls the export `name` of `module`, a path from the package's folder. Its input and result travel as JSON. */
export async function callIn<T>(engine: Engine, module: string, name: string, input?: unknown): Promise<T> {
  const inBrowser = engine === "chromium" || engine === "firefox";
  const script = `
    const outcome = await import(${JSON.stringify(inBrowser ? `/${module}` : pathToFileURL(module))})
      .then((module) => module.${name}(${JSON.stringify(input)}))
      .then((result) => ({ result }), (error) => ({ error: String(error) }));`;
  const page = `<script type="module">${script}
    fetch("/outcome", { method: "POST", body: JSON.stringify(outcome) });</script>`;

  let finish: (outcome: { result?: T; error?: string }) => void;
  const outcome = new Promise<Parameters<typeof finish>[0]>((resolve) => (finish = resolve));
  const server = await serve({ "/": "." }, ISOLATED, (path, posted) => {
    if (path === "/outcome") finish(JSON.parse(posted));
    return { "/index.html": page, "/outcome": "received" }[path];
  });
  const folder = mkdtempSync(join(tmpdir(), "helly-engine-"));
  const file = join(folder, "call.mjs");
  writeFileSync(file, `${script}\nconsole.log(JSON.stringify(outcome));`);
  const child = spawn(
    findProgram(engine)!,
    inBrowser ? browserArguments(engine, folder, server.origin) : [file],
    {
      timeout: TIMEOUT_MS,
    },
  );
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const)
    child[stream].on("data", (text) => (printed[stream] += text));
  const closed = once(child, "close")
    .then(([code, signal]) =>
      finish(
        code === 0 && !inBrowser
          ? JSON.parse(printed.stdout)
          : { error: `it ended (${signal ?? code}) with no result. ${printed.stderr.slice(-500)}` },
      ),
    )
    .catch((error) => finish({ error: String(error) }));

  const { result, error } = await outcome;
  child.kill();
  await closed;
  server.close();
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  if (error) throw new Error(`${engine}: ${error}`);
  return result!;
}
