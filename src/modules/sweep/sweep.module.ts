import { Global, Module } from '@nestjs/common';
import { ScheduleModule } from '@nestjs/schedule';
import { SetAside } from './set-aside.js';
import { Sweep } from './sweep.js';

@Global()
@Module({ imports: [ScheduleModule.forRoot()], providers: [Sweep, SetAside], exports: [Sweep, SetAside] })
export class SweepModule {}
