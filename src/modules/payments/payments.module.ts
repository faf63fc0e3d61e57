import { Global, Module } from '@nestjs/common';
import { PaymentsController } from './payments.controller.js';
import { Payments } from './payments.js';

@Global()
@Module({ controllers: [PaymentsController], providers: [Payments], exports: [Payments] })
export class PaymentsModule {}
