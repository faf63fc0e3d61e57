/** Holds what the clerks were told, and what the mail server got, against what the database has. */
export function lossesIn({ acknowledged, entries, mail, received }) {
  const losses = [];
  const stored = new Map();
  const mailed = new Set(mail.map(({ entry }) => entry));
  for (const { id, note, mode } of entries) {
    if (stored.has(note)) losses.push(`${id} repeats ${stored.get(note)}`);
    else stored.set(note, id);
    if (mode === 'served' && !mailed.has(id)) losses.push(`${id} was served, and has no mail`);
  }
  for (const [note, id] of acknowledged) {
    if (stored.get(note) !== id) losses.push(`${id} was acknowledged, and is not there`);
  }
  const arrived = new Set(received);
  for (const { messageId, status } of mail) {
    // A reminder is rightly dropped once its deadline is met.
    if (status !== 'withdrawn' && !arrived.has(messageId)) losses.push(`${messageId} is ${status}, and never arrived`);
  }
  return losses;
}
