import fs from 'node:fs/promises';
import path from 'node:path';
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import type { FastifyReply } from 'fastify';
import type { Download } from '../http/index.js';

const gzip = promisify(zlib.gzip);

export const HTML = 'text/html; charset=utf-8';
export const JAVASCRIPT = 'text/javascript; charset=utf-8';

const TYPES: Readonly<Record<string, string>> = {
  '.html': HTML,
  '.js': JAVASCRIPT,
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ico': 'image/x-icon',
  '.woff2': 'font/woff2',
};

/** No part starts with a dot, so the name cannot leave its folder. */
const PLAIN_NAME = /^([\w-][\w.-]*\/)*[\w-][\w.-]*$/;

/** A file of the package's own, compressed if the browser takes that. Nothing, if the folder holds no such file. */
export async function staticFile(folder: string, name: string, reply: FastifyReply): Promise<Download | undefined> {
  const type = TYPES[path.extname(name)];
  if (type === undefined || !PLAIN_NAME.test(name)) return undefined;
  const body = await fs.readFile(path.join(folder, name)).catch(() => undefined);
  if (!body) return undefined;
  reply.header('vary', 'accept-encoding');
  if (!/\bgzip\b(?!;q=0(\.0*)?(,|$))/.test(reply.request.headers['accept-encoding'] ?? '')) return { type, body };
  reply.header('content-encoding', 'gzip');
  return { type, body: await gzip(body) };
}
