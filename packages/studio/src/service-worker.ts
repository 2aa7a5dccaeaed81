/** Keeps every file of the studio, so that it opens and works with no network. `build/offline.ts` writes it out. */
export {};

declare const BUILD: { version: string; files: string[] };

interface WorkerEvent extends Event {
  request: Request;
  waitUntil(done: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

declare const self: {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { scope } = self.registration;
const cacheName = `${scope} ${BUILD.version}`;
const urls = new Set([...BUILD.files, "./"].map((file) => new URL(file, scope).href));

self.addEventListener("install", (event) => {
  const fresh = BUILD.files.map((file) => new Request(file, { cache: "no-cache" }));
  event.waitUntil(caches.open(cacheName).then((cache) => cache.addAll(fresh)));
});

self.addEventListener("activate", (event) => event.waitUntil(takeOver()));

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET" && urls.has(request.url.split(/[?#]/)[0])) event.respondWith(respond(request));
});

async function takeOver(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(`${scope} `) && name !== cacheName);
  await Promise.all(older.map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** The page comes from the network when there is one, so an upgrade shows at once. Other files never change. */
async function respond(request: Request): Promise<Response> {
  const cache = await caches.open(cacheName);
  if (request.mode !== "navigate")
    return (await cache.match(request.url, { ignoreVary: true })) ?? fetch(request);
  try {
    return await fetch(request);
  } catch {
    const page = await cache.match("index.html", { ignoreVary: true });
    // Some hosts redirect index.html to its folder, and a navigation refuses a redirected response.
    return page ? new Response(page.body, page) : Response.error();
  }
}
