import { randomUUID } from 'node:crypto';
import { type Command, Option } from 'commander';
import { InputError, type Problem } from '../input/index.js';
import { DEFAULT_PORT } from './service-options.js';

export interface ApiOptions {
  readonly url: string;
}

export function apiOptions(command: Command): Command {
  const url = new Option('--url <address>', 'the running service').env('RASTLINE_URL');
  return command
    .addOption(url.default(`http://127.0.0.1:${DEFAULT_PORT}`))
    .addHelpText('after', '\nThe API key is read from RASTLINE_API_KEY.');
}

/** Talks to a running service. Whatever it turns down is thrown as an `InputError`. */
export class ApiClient {
  private readonly key: string;

  constructor(
    readonly url: string,
    key = process.env.RASTLINE_API_KEY,
  ) {
    if (!/^https?:\/\//.test(url) || !URL.canParse(url)) {
      throw InputError.at(url, `expected an address such as http://127.0.0.1:${DEFAULT_PORT}`);
    }
    this.key = key?.trim() ?? '';
    if (!/^[!-~]+$/.test(this.key)) throw InputError.at('RASTLINE_API_KEY', 'set it to an API key of the service');
  }

  get<Answer>(path: string): Promise<Answer> {
    return this.send('GET', path);
  }

  post<Answer>(path: string, body?: unknown): Promise<Answer> {
    return this.send('POST', path, body);
  }

  /** The body is sent as JSON, unless it is `FormData`. */
  async send<Answer>(method: string, path: string, body?: unknown): Promise<Answer> {
    const text = await (await this.request(method, path, body)).text();
    try {
      return (text === '' ? undefined : JSON.parse(text)) as Answer;
    } catch {
      throw InputError.at(this.url, 'the answer is not from Rastline. Check --url.');
    }
  }

  /** The answer with its body still unread, for a file. */
  download(path: string): Promise<Response> {
    return this.request('GET', path);
  }

  private async request(method: string, path: string, body?: unknown): Promise<Response> {
    const isJson = body !== undefined && !(body instanceof FormData);
    const response = await fetch(new URL(path, this.url), {
      method,
      headers: {
        authorization: `Bearer ${this.key}`,
        ...(method !== 'GET' && { 'idempotency-key': randomUUID() }),
        ...(isJson && { 'content-type': 'application/json' }),
      },
      body: isJson ? JSON.stringify(body) : body,
    }).catch((error: unknown) => {
      const { code, message } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      throw InputError.at(this.url, `the service does not answer (${code ?? message}). Start it, or check --url.`);
    });
    if (response.ok) return response;

    const problem = (await response.json().catch(() => ({}))) as { detail?: string; problems?: Problem[] };
    if (problem.problems) throw new InputError(problem.problems);
    throw InputError.at('', problem.detail ?? `${this.url} answered ${response.status} ${response.statusText}`);
  }
}
