export * from './event.js';
export * from './event-feed.js';
