export * from './dates.js';
export * from './presets.js';
export * from './resolve.js';
export * from './terms.js';
