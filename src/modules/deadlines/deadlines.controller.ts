import { Controller } from '@nestjs/common';
import { type Answer, type Call, EVERY_ROLE, Route, route } from '../http/index.js';
import { currentPageOf } from '../ledger/index.js';
import { Deadlines } from './deadlines.js';
import { deadlineItem, deadlineQuery } from './schemas.js';

const listDeadlines = route({
  id: 'listDeadlines',
  method: 'GET',
  path: '/v1/deadlines',
  summary: 'List the running deadlines of RASTs, soonest first',
  roles: EVERY_ROLE,
  query: deadlineQuery,
  response: currentPageOf(deadlineItem),
});

@Controller()
export class DeadlinesController {
  constructor(private readonly deadlines: Deadlines) {}

  @Route(listDeadlines)
  list({ caller, query }: Call<typeof listDeadlines>): Promise<Answer<typeof listDeadlines>> {
    return this.deadlines.list(caller, query);
  }
}
