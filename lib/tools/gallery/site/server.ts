// Serves the gallery to the browsers of this machine, and tells them of each edit.
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { systemReason, UsageError } from '../../project/usage-error.js';
import type { LiveGallery } from '../live-gallery.js';
import { FOLDERS, OVERVIEW, routesOf } from './addresses.js';
import { fileIn, ownFiles, typeOfFile } from './files.js';
import { Pages } from './pages.js';

const USUAL_PORT = 4600;
const PORTS_TO_TRY = 20;
/** A page elsewhere can point a name of its own at this machine, but it can't make the browser send one of these. */
const LOCAL_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;
/** The address holds the controls' values, which may be long lists. */
const MAX_HEADER_BYTES = 256 * 1024;
const HEADERS = {
  'cache-control': 'no-store',
  'x-content-type-options': 'nosniff',
  // No other site may load a static file as its script or image.
  'cross-origin-resource-policy': 'same-origin',
};

export class GalleryServer {
  private readonly pages: Pages;
  private readonly ownFiles = ownFiles();
  private readonly listeners = new Set<ServerResponse>();

  constructor(
    private readonly gallery: LiveGallery,
    private readonly staticFolder: string | undefined,
  ) {
    this.pages = new Pages(gallery);
    gallery.onChange = () => this.listeners.forEach((listener) => this.announce(listener));
  }

  /** Resolves to its address. With no `port`, it takes the first free one from the usual one on. */
  async listen(port: number | undefined): Promise<string> {
    const server = createServer({ maxHeaderSize: MAX_HEADER_BYTES }, (request, response) => {
      this.answer(request, response).catch((error: unknown) => {
        if (response.headersSent) response.destroy();
        else send(response, 500, '.txt', String(error));
      });
    });
    for (let tried = port ?? USUAL_PORT; ; tried++) {
      try {
        await once(server.listen(tried, '127.0.0.1'), 'listening');
        return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
      } catch (error) {
        const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
        if (isTaken && port === undefined && tried < USUAL_PORT + PORTS_TO_TRY) continue;
        const reason = isTaken ? 'another program has it' : (systemReason(error) ?? String(error));
        throw new UsageError(
          `Can't listen on port ${tried}: ${reason}. Name another with --port, or 0 for any.`,
        );
      }
    }
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { gallery, staticFolder } = this;
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    if (!LOCAL_HOST.test(request.headers.host ?? '')) {
      return send(response, 403, '.txt', 'The gallery answers only as localhost or 127.0.0.1.');
    }
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.setHeader('allow', 'GET, HEAD');
      return send(response, 405, '.txt', 'The gallery takes only GET and HEAD.');
    }
    const address = readAddress(request.url!);
    if (!address) return send(response, 400, '.txt', 'This is no valid address.');
    const { path, query } = address;
    if (path === `${FOLDERS.own}/edits`) return this.subscribe(response);
    if (this.ownFiles.has(path)) return sendFile(response, path, this.ownFiles.get(path)!);

    const route = routesOf(gallery.catalogue).get(path || OVERVIEW);
    if (route) {
      const { version } = gallery;
      const page = await this.pages.render(route, query);
      // In the gallery, a frame is reloaded with the page around it.
      const isAlone = route.kind === 'frame' && request.headers['sec-fetch-dest'] === 'document';
      const script = `<script type="module" src="../${FOLDERS.own}/reload.js?version=${version}"></script>`;
      return send(response, 200, '.html', isAlone ? page + script : page);
    }
    const asset = gallery.catalogue.assets[path.slice(path.lastIndexOf('/') + 1)];
    if (typeof asset === 'string') return send(response, 200, path, asset);

    const inFrames = path.startsWith(`${FOLDERS.frames}/`) ? [path.slice(FOLDERS.frames.length + 1)] : [];
    const file = staticFolder && [...inFrames, path].map((name) => fileIn(staticFolder, name)).find(Boolean);
    if (!file) return send(response, 404, '.html', this.pages.missing());
    gallery.watch(file);
    return sendFile(response, path, file);
  }

  private subscribe(response: ServerResponse): void {
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    response.on('close', () => this.listeners.delete(response));
    this.listeners.add(response);
    this.announce(response);
  }

  private announce(listener: ServerResponse): void {
    listener.write(`retry: 500\ndata: ${this.gallery.version}\n\n`);
  }
}

function readAddress(target: string): { path: string; query: URLSearchParams } | undefined {
  try {
    const { pathname, searchParams } = new URL(`http://localhost${target}`);
    return { path: decodeURIComponent(pathname.slice(1)), query: searchParams };
  } catch {
    return undefined;
  }
}

function send(response: ServerResponse, status: number, nameOfType: string, text: string): void {
  response.writeHead(status, { 'content-type': typeOfFile(`file${nameOfType}`) }).end(text);
}

function sendFile(response: ServerResponse, path: string, file: string): Promise<void> {
  return pipeline(createReadStream(file), response.setHeader('content-type', typeOfFile(path)));
}
