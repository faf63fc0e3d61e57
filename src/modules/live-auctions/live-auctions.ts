import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  type CreditEvent,
  type Decision,
  elapse,
  elapseAndAct,
  evolve,
  isRefusal,
  type LiveEvent,
  type Moment,
  nextChangeAt,
  type RecordedEvent,
  replaceFinalList,
  type Scene,
  sceneOf,
  schedule,
} from '../../auction/live/index.js';
import { type Calendars, type Instant, instantOf } from '../../calendar/index.js';
import { resolveTerms, type TermsInput } from '../../terms/index.js';
import { CalendarStore } from '../calendars/index.js';
import { Clock } from '../clock/index.js';
import { Database } from '../database/index.js';
import { type Caller, type Page, page, refused } from '../http/index.js';
import { Consequences } from './consequences.js';
import { checkedCurrencies, type FinalList } from './final-list.js';
import { type History, LiveAuctionStore, type StoredAuction } from './store.js';

export interface NewLiveAuction {
  readonly name?: string;
  readonly terms: TermsInput;
  readonly finalList: FinalList;
  readonly sameCreditEventAs?: string;
}

/** One live auction as it stands at this instant. */
export interface Standing {
  readonly scene: Scene;
  readonly stored: StoredAuction;
}

@Injectable()
export class LiveAuctions {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly calendars: CalendarStore,
    private readonly store: LiveAuctionStore,
    private readonly consequences: Consequences,
  ) {}

  async get(id: string): Promise<Standing> {
    return this.db.snapshot(async () => {
      const stored = await this.store.auction(id);
      return { stored, scene: sceneOf(await this.current(stored.creditEventId), id) };
    });
  }

  async list(limit: number, before?: string): Promise<Page<Scene>> {
    const { items, next } = page(await this.store.newestFirst(limit + 1, before), limit, ({ number }) => number);
    const scenes: Scene[] = [];
    for (const { id, creditEventId } of items) scenes.push(sceneOf(await this.current(creditEventId), id));
    return { items: scenes, next };
  }

  create(caller: Caller, given: NewLiveAuction): Promise<Standing> {
    return this.db.transaction(async () => {
      const id = randomUUID();
      const sibling = given.sameCreditEventAs ? await this.store.auction(given.sameCreditEventAs) : undefined;
      const creditEventId = sibling?.creditEventId ?? randomUUID();
      if (!sibling) await this.store.addCreditEvent(creditEventId);
      await this.store.addAuction(id, creditEventId, given.finalList);
      const after = await this.write(creditEventId, caller, ({ creditEvent, calendars, now }) => {
        const terms = resolveTerms(given.terms, calendars);
        const auction = {
          id,
          name: given.name ?? terms.referenceEntity,
          terms,
          currencies: checkedCurrencies(given.finalList, terms, calendars),
        };
        return schedule(creditEvent, auction, calendars, now);
      });
      return { stored: await this.store.auction(id), scene: sceneOf(after, id) };
    });
  }

  replaceFinalList(caller: Caller, id: string, list: FinalList, reason: string): Promise<Standing> {
    return this.db.transaction(async () => {
      const { scene, stored } = await this.act(caller, id, (before) =>
        replaceFinalList(before, checkedCurrencies(list, before.auction.terms, before.calendars), reason),
      );
      await this.store.setFinalList(id, list);
      return { scene, stored: { ...stored, finalList: list } };
    });
  }

  /** Puts one rule to an auction, and keeps what follows or throws its refusal. */
  act(caller: Caller, id: string, rule: (scene: Scene) => Decision): Promise<Standing> {
    return this.db.transaction(async () => {
      const { creditEventId } = await this.store.auction(id);
      const after = await this.write(creditEventId, caller, (moment) => rule(sceneOf(moment, id)));
      return { stored: await this.store.auction(id), scene: sceneOf(after, id) };
    });
  }

  /** Records what the clock has brought about, and publishes what is due. Doing it twice changes nothing. */
  advance(creditEventId: string): Promise<void> {
    return this.db.transaction(async () => {
      const { history, moment } = await this.lock(creditEventId);
      const { creditEvent, recorded } = elapseAndAct(moment);
      await this.keep(history, recorded, { ...moment, creditEvent });
    });
  }

  private async write(creditEventId: string, caller: Caller, rule: (moment: Moment) => Decision): Promise<Moment> {
    const { history, moment } = await this.lock(creditEventId, caller.arrivedAt);
    const elapsed = elapse(moment);
    const decision = rule({ ...moment, creditEvent: elapsed.creditEvent });
    if (isRefusal(decision)) throw refused(decision);
    const decided = decision.map((event) => ({
      at: moment.now,
      by: deciderOf(event, caller),
      userId: caller.id,
      event,
    }));
    const after = { ...moment, creditEvent: decided.reduce(evolve, elapsed.creditEvent) };
    await this.keep(history, [...elapsed.recorded, ...decided], after);
    return after;
  }

  /**
   * A request is judged as of its arrival, but never ahead of an event that is already on record. So a submission is
   * stamped before the close and seen by the publication that follows, or stamped after it and refused.
   */
  private async lock(creditEventId: string, arrivedAt?: Instant): Promise<{ history: History; moment: Moment }> {
    const calendars = await this.calendars.held();
    const history = await this.store.lock(creditEventId);
    return { history, moment: this.momentOf(history.creditEvent, calendars, arrivedAt) };
  }

  private async keep(history: History, recorded: readonly RecordedEvent[], after: Moment): Promise<void> {
    await this.store.append(history, recorded, nextChangeAt(after));
    await this.consequences.follow(history, recorded, after);
  }

  private async current(creditEventId: string): Promise<Moment> {
    const { creditEvent } = await this.store.read(creditEventId);
    const moment = this.momentOf(creditEvent, await this.calendars.current());
    return { ...moment, creditEvent: elapse(moment).creditEvent };
  }

  /** Another instance's clock may be a little ahead, and stamps must never run backwards. */
  private momentOf(creditEvent: CreditEvent, calendars: Calendars, at = this.clock.now()): Moment {
    return { creditEvent, calendars, now: instantOf(Math.max(at, creditEvent.lastEventAt)) };
  }
}

/** What a bidder's correction or vote sets off is announced as the terms' doing, which keeps the bidder out of it. */
function deciderOf(event: LiveEvent, caller: Caller): string | null {
  const isConsequence = caller.firm !== null && event.announcement !== undefined && event.type !== 'concern-raised';
  return isConsequence ? null : caller.name;
}
