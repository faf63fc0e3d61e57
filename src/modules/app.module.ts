import { Module } from '@nestjs/common';
import { SweepModule } from './sweep/sweep.module.js';
import { FeedsModule } from './feeds/feeds.module.js';
import { CalendarsModule } from './calendars/calendars.module.js';
import { RemindersModule } from './reminders/reminders.module.js';
import { CalendarFeedsModule } from './calendar-feeds/calendar-feeds.module.js';
import { IntegrityModule } from './integrity/integrity.module.js';
import { LedgerModule } from './ledger/ledger.module.js';
import { RastsModule } from './rasts/rasts.module.js';
import { CoveredModule } from './covered/covered.module.js';
import { DeadlinesModule } from './deadlines/deadlines.module.js';
import { PaymentsModule } from './payments/payments.module.js';
import { ApprovalsModule } from './approvals/approvals.module.js';
import { AuctionsModule } from './auctions/auctions.module.js';
import { DetectionModule } from './detection/detection.module.js';
import { CalendarChangesModule } from './calendar-changes/calendar-changes.module.js';
import { ExportsModule } from './exports/exports.module.js';
import { ImportsModule } from './imports/imports.module.js';
import { HealthModule } from './health/health.module.js';
import { HttpModule } from './http/http.module.js';
import { IdentityModule } from './identity/identity.module.js';
import { LiveAuctionsModule } from './live-auctions/live-auctions.module.js';
import { MailModule } from './mail/mail.module.js';
import { NoticesModule } from './notices/notices.module.js';
import { PagesModule } from './pages/pages.module.js';
import { SignInModule } from './sign-in/sign-in.module.js';

@Module({
  imports: [
    // What every capability stands on.
    HttpModule,
    HealthModule,
    IdentityModule,
    SignInModule,
    PagesModule,
    MailModule,
    SweepModule,
    FeedsModule,
    CalendarsModule,
    RemindersModule,
    CalendarFeedsModule,
    DetectionModule,
    CalendarChangesModule,
    // The capabilities.
    LedgerModule,
    RastsModule,
    DeadlinesModule,
    PaymentsModule,
    NoticesModule,
    ApprovalsModule,
    AuctionsModule,
    IntegrityModule,
    LiveAuctionsModule,
    CoveredModule,
    ImportsModule,
    ExportsModule,
  ],
})
export class AppModule {}
