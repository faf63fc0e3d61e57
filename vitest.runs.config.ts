import { defineConfig } from 'vitest/config';
import base from './vitest.config.js';

/** What is run only when asked for by name: see scripts/trial.mjs. */
export default defineConfig({ test: { ...base.test, include: ['test/promises/**/*.run.ts'] } });
