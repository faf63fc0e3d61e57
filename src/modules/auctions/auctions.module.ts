import { Global, Module } from '@nestjs/common';
import { AdjustmentAmounts } from './adjustment-amounts.js';
import { AuctionRecords } from './auction-records.js';
import { AuctionsController } from './auctions.controller.js';
import { Auctions } from './auctions.js';

@Global()
@Module({
  controllers: [AuctionsController],
  providers: [Auctions, AdjustmentAmounts, AuctionRecords],
  exports: [Auctions, AdjustmentAmounts, AuctionRecords],
})
export class AuctionsModule {}
