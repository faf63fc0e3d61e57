// What each type of entry asks for. Whether it may be made, and what it does, is for the service to say.
import type { Action, EntryInput } from '../rast/types';

interface Labelled {
  readonly name: string;
  readonly label: string;
  readonly hint?: string;
  readonly optional?: boolean;
  /** Shown only where the row's obligation is a loan. */
  readonly forLoans?: boolean;
}

export type Field = Labelled &
  (
    | {
        readonly kind: 'name' | 'text' | 'price' | 'rate' | 'date' | 'count' | 'flag' | 'obligation';
        readonly initial?: string;
      }
    | { readonly kind: 'amount'; readonly unit?: 'settlement' | 'none'; readonly initial?: string }
    | {
        readonly kind: 'choice';
        readonly options: readonly (readonly [value: string | boolean, label: string])[];
        readonly initial?: string;
      }
    | { readonly kind: 'rows'; readonly fields: readonly Field[]; readonly rowName: string; readonly least: number }
  );

export interface Form {
  readonly fields: readonly Field[];
  /** What the action has already settled. */
  readonly fixed?: Readonly<Record<string, unknown>>;
  readonly about?: string;
}

const optional = <Of extends Field>(field: Of, hint?: string): Of => ({
  ...field,
  optional: true,
  hint: hint ?? field.hint,
});

const OBLIGATION: Field = { kind: 'obligation', name: 'obligation', label: 'Obligation' };
const AMOUNT = { kind: 'amount', name: 'amount', label: 'Amount' } as const;
const DEALER: Field = { kind: 'name', name: 'dealer', label: 'Dealer' };
const PRICE: Field = { kind: 'price', name: 'price', label: 'Price' };
const REASON: Field = { kind: 'text', name: 'reason', label: 'Reason' };
const DESIGNEE: Field = { kind: 'name', name: 'designee', label: 'Designee' };
const IDENTIFIER: Field = optional(
  { kind: 'name', name: 'identifier', label: 'Identifier' },
  'Others see this instead of the name',
);
const HELD_ELSEWHERE: Field = optional({
  kind: 'flag',
  name: 'heldElsewhere',
  label: 'The designee’s RAST is not held here: take it as eligible',
});
const WITH: Field = { kind: 'obligation', name: 'with', label: 'Replace with' };
const FACE: Field = optional({ kind: 'amount', name: 'faceAmount', label: 'Original face amount' }, 'If it differs');
const ALL_OR_PART = optional(AMOUNT, 'Empty for all of it');
const DESIGNEES = [optional(DESIGNEE), IDENTIFIER, HELD_ELSEWHERE].map((field) => ({ ...field, forLoans: true }));
const ANSWER = [DEALER, optional(PRICE, 'Empty if the dealer declined'), optional(AMOUNT)];

const rows = (name: string, rowName: string, fields: readonly Field[], least = 1): Field => ({
  kind: 'rows',
  name,
  label: rowName,
  rowName,
  fields,
  least,
});

/** A form about the action's own obligation. */
const about = ({ obligation }: Action, fields: readonly Field[], text?: string): Form => ({
  fixed: { obligation },
  fields,
  about: text,
});

const whole = ({ amount }: Action): Field => ({ ...AMOUNT, initial: amount ?? '' });

export const FORMS: Readonly<Record<EntryInput['type'], (action: Action) => Form>> = {
  nops: () => ({ fields: [rows('lines', 'Line', [OBLIGATION, AMOUNT, FACE, ...DESIGNEES])] }),
  'seller-notice': () => ({
    fields: [
      rows('lines', 'Line', [
        OBLIGATION,
        optional(AMOUNT),
        optional({ kind: 'amount', name: 'settlementAmount', label: 'Or its value', unit: 'settlement' }),
        ...DESIGNEES,
      ]),
    ],
  }),
  amendment: (action) => ({
    fields: [
      rows('replace', 'Replacement', [
        { ...OBLIGATION, initial: action.obligation ?? '' },
        whole(action),
        WITH,
        ...DESIGNEES,
      ]),
    ],
  }),
  correction: (action) => about(action, [optional({ kind: 'text', name: 'description', label: 'Description' }), FACE]),
  rate({ subject }) {
    const [base = '', quote = ''] = subject?.split('/') ?? [];
    return {
      fields: [
        {
          kind: 'choice',
          name: 'base',
          label: 'One unit of',
          options: [
            [base, base],
            [quote, quote],
          ],
          initial: base,
        },
        { kind: 'rate', name: 'rate', label: 'Buys' },
        {
          kind: 'choice',
          name: 'quote',
          label: 'Units of',
          options: [
            [base, base],
            [quote, quote],
          ],
          initial: quote,
        },
        optional({ kind: 'date', name: 'fixedOn', label: 'Fixed on' }, 'If several fixings are awaited'),
      ],
    };
  },
  delivery: (action) =>
    about(action, [
      whole(action),
      {
        ...optional({ kind: 'name', name: 'from', label: 'Delivered by' }, 'If portions have different designees'),
        forLoans: true,
      },
      { ...optional({ kind: 'name', name: 'to', label: 'Delivered to' }), forLoans: true },
      optional(
        {
          kind: 'choice',
          name: 'lockedUp',
          label: 'Bound by a lock-up',
          options: [
            [true, 'Yes'],
            [false, 'No'],
          ],
        },
        'Empty for as on the Final List',
      ),
    ]),
  payment: (action) => ({ fixed: { payment: action.subject }, fields: [whole(action)] }),
  confirmation: ({ subject }) => ({
    fixed: { entry: subject },
    fields: [],
    about: `Confirms ${subject ?? ''}, which was given by telephone.`,
  }),
  designation: (action) => about(action, [DESIGNEE, IDENTIFIER, ALL_OR_PART, HELD_ELSEWHERE]),
  revocation: (action) => about(action, [optional(DESIGNEE, 'Empty for all of them')]),
  'failed-delivery': (action) => about(action, [optional(DESIGNEE, 'Empty for all of them')]),
  identification: (action) => about(action, [], 'Every party along the chain will learn your name.'),
  'affiliate-designation': (action) => about(action, [DESIGNEE, ALL_OR_PART]),
  'third-party-designation': (action) =>
    about(action, [
      DESIGNEE,
      ALL_OR_PART,
      REASON,
      { kind: 'flag', name: 'participatingBidder', label: 'It is a Participating Bidder, and can perform' },
    ]),
  consent: ({ obligation, subject }) => ({
    fixed: { obligation, designee: subject },
    fields: [
      {
        kind: 'choice',
        name: 'given',
        label: `Consent to ${subject ?? ''}`,
        options: [
          [true, 'Given'],
          [false, 'Withheld'],
        ],
      },
      optional(REASON),
    ],
  }),
  'stand-in': (action) => about(action, [DEALER]),
  quotation: (action) =>
    about(action, [...ANSWER, optional({ kind: 'count', name: 'openMinutes', label: 'Open for (minutes)' })]),
  'last-look': (action) =>
    about(action, [
      optional(PRICE, 'Empty if it declined to bid higher'),
      optional({ kind: 'name', name: 'under', label: "Seller's RAST" }, 'If there are several Sellers'),
    ]),
  'loan-sale': (action) => about(action, [DEALER]),
  substitution: (action) => about(action, [whole(action), WITH]),
  'buy-in-notice': (action) => about(action, [whole(action), { kind: 'date', name: 'date', label: 'Buy-in Date' }]),
  'buy-in-offer': (action) => about(action, ANSWER),
  'buy-in-price': (action) =>
    about(action, [{ kind: 'amount', name: 'brokerage', label: 'Brokerage', unit: 'settlement' }]),
  impossibility: (action) => about(action, [ALL_OR_PART, REASON]),
  valuation: (action) => about(action, [rows('bids', 'Bid', ANSWER)]),
  'asset-package': (action) =>
    about(
      action,
      [
        ALL_OR_PART,
        rows(
          'assets',
          'Asset',
          [
            { kind: 'name', name: 'description', label: 'Description' },
            {
              kind: 'choice',
              name: 'type',
              label: 'Type',
              options: [
                ['bond', 'Bond'],
                ['loan', 'Loan'],
                ['other', 'Other'],
              ],
            },
            { kind: 'amount', name: 'quantity', label: 'Quantity', unit: 'none' },
          ],
          0,
        ),
      ],
      'Remove every asset if holders received nothing.',
    ),
  'lock-up': (action) =>
    about(
      action,
      [optional(REASON)],
      'Says that you would pass this obligation on to someone who would have to join its lock-up.',
    ),
};
