// Writes the console's API types from the OpenAPI document of the service as it is built now.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import openapiTS, { astToString } from 'openapi-typescript';
import { startService } from '../dist/src/modules/service.js';

const TARGET = path.join(import.meta.dirname, '../web/src/api/schema.generated.d.ts');

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'rastline-api-'));
// The demo has every route of the real service, and a few of its own that the console also calls.
const service = await startService({ data: scratch, demo: true, role: 'api', env: { RASTLINE_LOG: 'error' } });
try {
  const document = await (await fetch(`${service.url}/openapi.json`)).json();
  fs.writeFileSync(TARGET, astToString(await openapiTS(document, { defaultNonNullable: false })));
} finally {
  await service.stop();
  fs.rmSync(scratch, { recursive: true, force: true });
}
