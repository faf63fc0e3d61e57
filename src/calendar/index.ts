export * from './calendar.js';
export * from './calendars.js';
export * from './centre.js';
export * from './city-time.js';
export * from './instant.js';
export * from './local-date.js';
