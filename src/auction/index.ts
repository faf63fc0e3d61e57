export { adjustmentPaymentDate } from './first-stage.js';
export { netPositions } from './positions.js';
export * from './result.js';
export * from './run-auction.js';
export * from './submissions.js';
