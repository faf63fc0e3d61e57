export * from './assessment.js';
export * from './credit-event.js';
export * from './file.js';
export * from './trade.js';
