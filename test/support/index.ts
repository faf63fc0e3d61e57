export * from './browser-session.js';
export * from './client.js';
export * from './clock.js';
export * from './database.js';
export * from './process.js';
export * from './routes.js';
export * from './service.js';
