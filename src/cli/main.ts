#!/usr/bin/env node
import module from 'node:module';

// Node 22 and later can keep compiled code between runs, for whatever is imported from here on.
(module as { enableCompileCache?: () => void }).enableCompileCache?.();

const { runProgram } = await import('./program.js');
process.exitCode = await runProgram(process.argv);
