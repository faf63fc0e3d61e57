/** One user's view of the API, over real HTTP. */
export class Client {
  /** `url` is a function, since a service that restarts has a new port. */
  constructor(
    private readonly url: () => string,
    readonly key?: string,
    readonly user?,
  ) {}

  get firm() {
    return this.user?.firm;
  }

  /** The same user at another instance. */
  at(url) {
    return new Client(() => url, this.key, this.user);
  }

  get = (path, headers = {}) => this.send('GET', path, undefined, headers);
  post = (path, body?, headers = {}) => this.send('POST', path, body, headers);
  put = (path, body?, headers = {}) => this.send('PUT', path, body, headers);
  patch = (path, body?, headers = {}) => this.send('PATCH', path, body, headers);
  delete = (path, body?, headers = {}) => this.send('DELETE', path, body, headers);

  /** The body of an answer that must be a success. */
  async ok(method, path, body?, headers = {}) {
    const answer = await this.send(method, path, body, headers);
    if (answer.status >= 300) throw new Error(`${method} ${path}: ${answer.status} ${JSON.stringify(answer.body)}`);
    return answer.body;
  }

  /** `FormData` and a `Buffer` go as they are, anything else as JSON. An answer that is not JSON comes as a `Buffer`. */
  async send(method, path, body?, headers = {}) {
    const isForm = body instanceof FormData;
    const response = await fetch(this.url() + path, {
      method,
      redirect: 'manual',
      headers: {
        ...(this.key && { authorization: `Bearer ${this.key}` }),
        ...(body !== undefined && !isForm && { 'content-type': 'application/json' }),
        ...headers,
      },
      body: isForm || Buffer.isBuffer(body) ? body : JSON.stringify(body),
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = /json/.test(response.headers.get('content-type') ?? '') && bytes.length > 0;
    const answer = isJson ? JSON.parse(bytes.toString()) : bytes.length > 0 ? bytes : undefined;
    return { status: response.status, headers: response.headers, body: answer };
  }
}
