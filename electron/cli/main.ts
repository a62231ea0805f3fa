#!/usr/bin/env node
import { startSpareReaders } from '#engine/scan/pool/reader-threads.ts';

// Threads take as long to boot as the rest of the command takes to load, so the two happen side by side.
if (process.argv[2] === 'scan') startSpareReaders();
await import('./program.ts');
