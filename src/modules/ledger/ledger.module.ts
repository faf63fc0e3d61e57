import { Global, Module } from '@nestjs/common';
import { AuctionAccess } from './auction-access.js';
import { AuctionFactsCache } from './auction-facts.js';
import { AuctionLog } from './auction-log.js';
import { AuditTrail } from './audit-trail.js';
import { EntriesController } from './entries.controller.js';
import { Groups } from './groups.js';
import { LedgerHooks } from './hooks.js';
import { Ledger } from './ledger.js';
import { Links } from './links.js';
import { Locks } from './locks.js';
import { Projections } from './projections.js';
import { RastReader } from './reader.js';
import { Refresher } from './refresher.js';
import { VoidsController } from './voids.controller.js';
import { Voids } from './voids.js';

const providers = [
  AuctionAccess,
  AuctionFactsCache,
  AuctionLog,
  AuditTrail,
  Groups,
  Ledger,
  LedgerHooks,
  Links,
  Locks,
  Projections,
  RastReader,
  Refresher,
  Voids,
];

@Global()
@Module({ controllers: [EntriesController, VoidsController], providers, exports: providers })
export class LedgerModule {}
