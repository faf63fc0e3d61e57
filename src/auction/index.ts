export { adjustmentPaymentDate } from './first-stage.js';
export * from './result.js';
export * from './run-auction.js';
export * from './submissions.js';
