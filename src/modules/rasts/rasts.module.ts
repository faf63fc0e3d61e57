import { Global, Module } from '@nestjs/common';
import { Blotter } from './blotter.js';
import { RastsController } from './rasts.controller.js';
import { Rasts } from './rasts.js';

@Global()
@Module({ controllers: [RastsController], providers: [Blotter, Rasts], exports: [Blotter, Rasts] })
export class RastsModule {}
