#!/usr/bin/env node
import module from 'node:module';
import { setFlagsFromString } from 'node:v8';

// Node 20 optimises code so eagerly that, in a run of seconds, its compiler takes a core and gives nothing back.
if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=1000000');
// Node 22 and later can keep compiled code between runs, for whatever is imported from here on.
(module as { enableCompileCache?: () => void }).enableCompileCache?.();

const { runProgram } = await import('./program.js');
process.exitCode = await runProgram(process.argv);
