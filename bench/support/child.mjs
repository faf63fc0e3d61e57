// A server in a process of its own, with a few commands that the benchmark can call on it.
import { fork } from 'node:child_process';
import { once } from 'node:events';

/** In the benchmark. Calls are made one at a time. */
export function launch(file, env = {}) {
  const child = fork(file, { env: { PATH: process.env.PATH, ...env } });
  const ended = once(child, 'exit');
  const died = ended.then(([status]) => [{ error: `${file} ended with status ${status}` }]);
  return {
    async call(command, ...values) {
      child.send({ command, values });
      const [{ result, error }] = await Promise.race([once(child, 'message'), died]);
      if (error) throw new Error(error);
      return result;
    },
    async stop() {
      if (child.connected) child.disconnect();
      await ended;
    },
  };
}

/** In the child, which stops when the benchmark lets go of it, or dies. */
export function obey(commands, stop) {
  let busy = Promise.resolve();
  process.on('message', ({ command, values }) => {
    busy = busy
      .then(async () => ({ result: await commands[command](...values) }))
      .catch((error) => ({ error: error.stack }))
      .then((reply) => process.connected && process.send(reply));
  });
  process.on('SIGINT', () => undefined);
  process.once('disconnect', () => busy.then(stop).finally(() => process.exit()));
}
