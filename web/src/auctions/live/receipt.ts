import { notifications } from '@mantine/notifications';
import type { Schemas } from '../../api/client';
import { formatAmount, formatCode, formatPrice } from '../../ui/format';
import type { Submission } from './types';

export function submissionInWords(submission: Submission): string {
  switch (submission.kind) {
    case 'initial-market':
      return `Market ${formatPrice(submission.bid)} / ${formatPrice(submission.offer)}`;
    case 'request':
      return `Request to ${submission.side} ${formatAmount(submission.amount)}`;
    case 'limit-order':
      return `${formatCode(submission.side)} for ${formatAmount(submission.amount)} at ${formatPrice(submission.price)}`;
  }
}

/** Says back what the service took. A warning stays until it is dismissed or outdated. */
export function announceReceipt({ submission, warnings }: Schemas['LiveSubmissionReceipt']): void {
  const cautions = [submission.note, ...warnings.map(({ message }) => message)].filter(Boolean);
  // An earlier warning may no longer hold.
  notifications.clean();
  notifications.show({
    message: [`${submissionInWords(submission)}: ${formatCode(submission.status).toLowerCase()}.`, ...cautions].join(
      ' ',
    ),
    role: 'status',
    closeButtonProps: { 'aria-label': 'Dismiss' },
    ...(cautions.length > 0 && { color: 'yellow', autoClose: false }),
  });
}
