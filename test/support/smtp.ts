import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { expect, vi } from 'vitest';

/** A real mail server on loopback, which keeps what it is sent. */
export class TestSmtp {
  /** As mailparser reads them, with `recipients` from the envelope and the `raw` source. */
  received = [];
  /** The reply code with which to turn an address away. */
  refusals = new Map();
  /** While set, the server keeps a mail but does not answer until this promise is settled. */
  hold;
  port = 0;
  private server;

  constructor(private readonly options = {}) {}

  static async start(options = {}) {
    return new TestSmtp(options).start();
  }

  get url() {
    return `smtp://127.0.0.1:${this.port}`;
  }

  /** After a stop, it comes back on the same port. */
  async start() {
    this.server = new SMTPServer({
      authOptional: true,
      disabledCommands: ['STARTTLS'],
      disableReverseLookup: true,
      closeTimeout: 1,
      onRcptTo: ({ address }, _, done) => {
        const responseCode = this.refusals.get(address);
        done(responseCode && Object.assign(new Error('Mailbox unavailable'), { responseCode }));
      },
      onData: (stream, session, done) => void this.keep(stream, session).then(() => done(), done),
      ...this.options,
    });
    // A client that is killed resets its connection.
    this.server.on('error', () => {});
    await new Promise((resolve) => this.server.listen(this.port, '127.0.0.1', resolve));
    this.port = this.server.server.address().port;
    return this;
  }

  async stop() {
    await new Promise((resolve) => this.server.close(resolve));
  }

  async waitFor(count) {
    await vi.waitFor(() => expect(this.received.length).toBeGreaterThanOrEqual(count), { timeout: 50_000 });
    return this.received;
  }

  to(address) {
    return this.received.filter(({ recipients }) => recipients.includes(address));
  }

  private async keep(stream, session) {
    const recipients = session.envelope.rcptTo.map(({ address }) => address);
    const raw = Buffer.concat(await stream.toArray());
    this.received.push({ ...(await simpleParser(raw)), recipients, raw: raw.toString() });
    await this.hold;
  }
}
