import { afterAll } from 'vitest';
import { cleanUpFile } from './clean-up.js';
import { AMBIENT, CLOSED_URL } from './environment.js';

for (const name of Object.keys(process.env)) if (AMBIENT.test(name)) delete process.env[name];
process.env.GITHUB_API_URL = CLOSED_URL;

afterAll(cleanUpFile);
