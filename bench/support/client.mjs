import http from 'node:http';

const PATIENCE_MS = 600_000;

/** A user of the API. It is built on `http`, since `fetch` would take much of the CPU that is being measured. */
export class Client {
  #agent = new http.Agent({ keepAlive: true });

  constructor(url, key) {
    this.url = url;
    this.key = key;
  }

  async get(path) {
    return JSON.parse(await this.send('GET', path));
  }

  async post(path, body, headers = {}) {
    return JSON.parse(
      await this.send('POST', path, JSON.stringify(body), { 'content-type': 'application/json', ...headers }),
    );
  }

  async upload(path, name, text) {
    const form = new FormData();
    form.set('file', new Blob([text]), name);
    const encoded = new Response(form);
    const headers = { 'content-type': encoded.headers.get('content-type') };
    return JSON.parse(await this.send('POST', path, Buffer.from(await encoded.arrayBuffer()), headers));
  }

  /** Gives the answer's bytes. A refusal is quick, so none may pass for a result. */
  async send(method, path, body, headers = {}) {
    const options = {
      method,
      agent: this.#agent,
      timeout: PATIENCE_MS,
      headers: { authorization: `Bearer ${this.key}`, ...headers },
    };
    const answer = await new Promise((resolve, reject) => {
      const request = http.request(this.url + path, options, resolve).on('error', reject);
      request.on('timeout', () => request.destroy(new Error(`${method} ${path} was not answered`))).end(body);
    });
    const bytes = Buffer.concat(await answer.toArray());
    if (answer.statusCode > 201) throw new Error(`${method} ${path}: ${answer.statusCode} ${bytes}`);
    return bytes;
  }
}
