import { expect, it } from 'vitest';
import { ApiClient } from '../../src/cli/api-client.js';
import { InputError } from '../../src/input/index.js';
import { useService } from '../support/index.js';

const service = useService();
const client = (url = service.url, key = service.admin.key) => new ApiClient(url, key);

it('sends and reads JSON', async () => {
  const firm = await client().post('/v1/firms', { name: 'Alder Bank' });
  expect(await client(`${service.url}/`).get(`/v1/firms/${firm.id}`)).toEqual(firm);
});

it("turns the service's problems into the command line's", async () => {
  const error = await client()
    .post('/v1/firms', { name: '' })
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.problems).toEqual([{ place: 'name', message: '"" cannot be used: a name cannot be empty' }]);
  await expect(client(service.url, 'rlk_wrong').get('/v1/me')).rejects.toThrow('valid API key');
});

it('says what to check when it has no key, no address or no answer', async () => {
  expect(() => client(service.url, '')).toThrow('RASTLINE_API_KEY');
  expect(() => client('localhost:8080')).toThrow('expected an address');
  const stopped = await service.another();
  await stopped.stop();
  await expect(client(stopped.url).get('/v1/me')).rejects.toThrow('the service does not answer');
});
