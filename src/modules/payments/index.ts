export * from './payments.js';
export * from './schemas.js';
